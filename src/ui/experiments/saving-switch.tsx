import { Checkbox } from "../controls/choices.tsx";
import { switchSaving, useSaving } from "../store/saving.ts";

export function SavingSwitch() {
  const isOn = useSaving((saving) => saving.isOn);
  return (
    <Checkbox
      label="Save experiments in this browser"
      hint={
        isOn
          ? "Once you train, a copy of the table and its results stays on this device until you delete it."
          : "Nothing more is saved, so a reload loses the work. Earlier experiments stay until you delete them."
      }
      checked={isOn}
      onChange={switchSaving}
    />
  );
}
