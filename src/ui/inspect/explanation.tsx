import { useState } from "react";
import type { Contribution, Explanation, FormValue, WhatIfForm } from "../../analysis/inspection/what-if.ts";
import type { PlanSummary } from "../../automl/result.ts";
import { counted, formatNumber, formatPercent, formatSigned } from "../../format/index.ts";
import { DEFAULT_LEVEL, formatLevel } from "../../model/prediction/level.ts";
import { type SignedBar, SignedBars } from "../charts/signed-bars.tsx";
import { Card, Stat, Waiting } from "../controls/surfaces.tsx";
import { outputName } from "./model-output.ts";
import { ClassPicker } from "./pickers.tsx";
import { type Inspected, useInspection } from "./use-inspection.ts";

const MAX_BARS = 12;

/** The smallest contributions are merged into one bar, so the waterfall still ends at the prediction. */
function waterfallBars(
  { baseline, contributions }: Explanation,
  format: (value: number) => string,
): SignedBar[] {
  const isNamed = ({ column }: Contribution, at: number): boolean =>
    column !== null && (at < MAX_BARS - 1 || contributions.length <= MAX_BARS);
  const rest = contributions.filter((each, at) => !isNamed(each, at));
  const steps = [
    ...contributions
      .filter(isNamed)
      .map(({ column, value, amount }) => ({ name: `${column} = ${value ?? "missing"}`, amount })),
    ...(rest.length > 0
      ? [{ name: "All other columns", amount: rest.reduce((sum, { amount }) => sum + amount, 0) }]
      : []),
  ];
  let runningTotal = baseline;
  return steps.map(({ name, amount }) => {
    const from = runningTotal;
    runningTotal += amount;
    return { name, from, value: amount, text: formatSigned(amount, format) };
  });
}

interface BreakdownProps {
  explanation: Explanation;
  actual: number;
  plan: PlanSummary;
}

function Breakdown({ explanation, actual, plan }: BreakdownProps) {
  const { prediction, label, predictedLabel, interval, baseline, isExact, backgroundRows } = explanation;
  const { classes } = plan;
  const format = label === null ? formatNumber : formatPercent;
  const output = outputName(plan, label ?? 0);
  return (
    <>
      <dl className="stats">
        <Stat
          label="Prediction"
          value={predictedLabel === null ? format(prediction) : classes[predictedLabel]}
          note={
            interval &&
            `${formatLevel(DEFAULT_LEVEL)} interval ${format(interval.low)} to ${format(interval.high)}`
          }
        />
        {label !== null && <Stat label={output} value={format(prediction)} />}
        <Stat label="Average row" value={format(baseline)} />
        <Stat label="In the table" value={label === null ? format(actual) : classes[actual]} />
      </dl>
      <SignedBars
        label="Contribution of each column"
        axis={output}
        origin={baseline}
        isPercent={label !== null}
        bars={waterfallBars(explanation, format)}
      />
      <p className="hint">
        {isExact ? "Exact" : "Sampled"} Shapley values against {counted(backgroundRows, "training row")},
        whose mean prediction is the average row's.
      </p>
    </>
  );
}

interface Props {
  inspected: Inspected;
  form: WhatIfForm;
  changes: ReadonlyMap<string, FormValue>;
}

export function ExplanationCard({ inspected, form: { row, actual }, changes }: Props) {
  const { result } = inspected;
  const [label, setLabel] = useState<number>();
  // In a query key, NaN serialises as null, a missing value. Sent as text, the engine rejects it.
  const sent = [...changes].map(([name, value]): [string, FormValue] => [
    name,
    typeof value === "number" && !Number.isFinite(value) ? String(value) : value,
  ]);
  const { data, error, isPlaceholderData } = useInspection(inspected, "explanation", {
    row,
    changes: sent,
    label,
  });
  return (
    <Card
      title="Why this prediction"
      about="From the average row's prediction at the line, each column pushes it up or down, and the last bar ends at this row's."
      actions={<ClassPicker classes={result.classes} label={label ?? data?.label ?? 0} onChange={setLabel} />}
    >
      {data ? (
        <div className="stack" aria-busy={isPlaceholderData}>
          <Breakdown explanation={data} actual={actual} plan={result} />
        </div>
      ) : (
        <Waiting error={error}>Sharing out the prediction…</Waiting>
      )}
    </Card>
  );
}
