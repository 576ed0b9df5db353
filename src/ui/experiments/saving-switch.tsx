import { Checkbox } from "../controls/choices.tsx";
import { useApp } from "../store/app.ts";
import { setSavingOn } from "../store/saving.ts";

export function SavingSwitch() {
  const isOn = useApp((state) => state.isSavingOn);
  return (
    <Checkbox
      label="Save experiments in this browser"
      hint={
        isOn
          ? "The open table and its setup are stored on this device. Once you train, they stay with the results until you delete them."
          : "Nothing more is saved, so a reload loses the work. Earlier experiments stay until you delete them."
      }
      checked={isOn}
      onChange={setSavingOn}
    />
  );
}
