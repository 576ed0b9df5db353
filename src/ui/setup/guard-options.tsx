import type { Config } from "../../automl/config.ts";
import { optionsOf } from "../controls/choices.tsx";
import { Disclosure } from "../controls/surfaces.tsx";
import type { Workspace } from "../store/workspace.ts";
import { SelectOption } from "./option-fields.tsx";

const LABELS: Record<Config["leakage"], string> = {
  warn: "Warn, and train anyway",
  refuse: "Refuse to train",
  off: "Do not look before training",
};

const HINTS: Record<Config["leakage"], string> = {
  warn: "Looks for copies of the target, columns that add up to it, telling blanks and names, and repeated rows.",
  refuse: "A severe leak stops the run before any model is trained. A doubtful one is still only a warning.",
  off: "The diagnosis still reports leaks when the run has ended.",
};

export function GuardOptions({ workspace: { config } }: { workspace: Workspace }) {
  return (
    <Disclosure title="Leakage guard" about={LABELS[config.leakage]} settings={["leakage"]}>
      <div className="fields">
        <SelectOption
          setting="leakage"
          label="When the answer seems to leak"
          hint={HINTS[config.leakage]}
          options={optionsOf(LABELS)}
        />
      </div>
    </Disclosure>
  );
}
