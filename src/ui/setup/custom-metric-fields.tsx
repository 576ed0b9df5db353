import { type CustomMetric, customMetricName } from "../../ml/metrics/custom-name.ts";
import type { TaskKind } from "../../ml/target.ts";
import { SelectField } from "../controls/choices.tsx";
import { TextField } from "../controls/text-fields.tsx";
import { configure } from "../store/setup.ts";

const DEFAULT_FORMULAS: Record<TaskKind, string> = {
  regression: "mean(abs(actual - predicted))",
  classification: "mean(actual != predicted)",
};

const VARIABLE_HINTS: Record<TaskKind, string> = {
  regression: "It can read actual and predicted.",
  classification:
    "It can read actual and predicted (of two classes, 1 is the positive), probability (of the positive class) and probability_of_actual.",
};

export const defaultCustomMetric = (task: TaskKind): string =>
  customMetricName({ formula: DEFAULT_FORMULAS[task], higherIsBetter: false });

export function CustomMetricFields({ custom, task }: { custom: CustomMetric; task: TaskKind }) {
  const change = (changed: Partial<CustomMetric>): void =>
    configure({ metric: customMetricName({ ...custom, ...changed }) });
  return (
    <>
      <SelectField
        label="A better score is"
        value={custom.higherIsBetter ? "higher" : "lower"}
        options={[
          ["lower", "Lower"],
          ["higher", "Higher"],
        ]}
        onChange={(better) => change({ higherIsBetter: better === "higher" })}
      />
      <div className="wide">
        <TextField
          setting="metric"
          label="The metric's formula"
          hint={`${VARIABLE_HINTS[task]} Sum the rows up with mean, sum, median, std, lowest or highest.`}
          value={custom.formula}
          onCommit={(formula) => change({ formula })}
        />
      </div>
    </>
  );
}
