import { counted, quote } from "../../../format/index.ts";
import { KIND_LABELS } from "../../../ui/labels.ts";
import { describePreprocessing } from "../../../ui/setup/preprocessing-options.tsx";
import type { SetupChange } from "../engine/setup-changes.ts";

export const CHANGE_LABELS: Record<SetupChange["type"], string> = {
  leak: "Likely leak",
  kind: "Column kind",
  sampling: "Sampling",
  preprocessing: "Preprocessing",
  model: "Models",
};

/** Built from the validated change, so that the language model cannot misdescribe what the user accepts. */
export function describeChange(change: SetupChange): string {
  if (change.type === "leak") return `Leave out ${quote(change.column)}`;
  if (change.type === "kind") return `Read ${quote(change.column)} as: ${KIND_LABELS[change.kind]}`;
  if (change.type === "model") return `${change.use ? "Try" : "Do not try"} ${change.name}`;
  if (change.type === "preprocessing") return describePreprocessing(change.settings);
  const { group, time, folds, sampleRows = 0 } = change.settings;
  if (group !== undefined) return `Group the rows by ${quote(group)}`;
  if (time !== undefined) return `Validate in order of ${quote(time)}`;
  return folds === undefined
    ? `Use a sample of ${counted(sampleRows, "row")}`
    : `Use ${counted(folds, "fold")}`;
}
