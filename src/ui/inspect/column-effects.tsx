import { useState } from "react";
import type { PartialDependence } from "../../analysis/inspection/dependence.ts";
import type { PermutationImportance } from "../../analysis/inspection/importance.ts";
import type { PlanSummary } from "../../automl/result.ts";
import { counted, formatAlike, formatNumber, formatPercent, formatSigned } from "../../format/index.ts";
import { SignedBars } from "../charts/signed-bars.tsx";
import { XyPlot } from "../charts/xy-plot.tsx";
import { ExplainMetric } from "../controls/explain.tsx";
import { Note } from "../controls/notices.tsx";
import { usePages } from "../controls/pager.tsx";
import { Card, Waiting } from "../controls/surfaces.tsx";
import { useMetricLabel } from "../store/queries.ts";
import { defaultClassIndex, outputName } from "./model-output.ts";
import { ClassPicker, namesAsOptions, Picker } from "./pickers.tsx";
import { type Inspected, useInspection } from "./use-inspection.ts";

const PAGE_SIZE = 15;

function ImportanceBars({ importance, metric }: { importance: PermutationImportance; metric: string }) {
  const { columns, screenedOut, folds, rows } = importance;
  const { shown, pager } = usePages(columns, PAGE_SIZE);
  if (columns.length === 0) return <Note>The folds have too few rows to give {metric}.</Note>;
  const format = formatAlike(columns.map(({ mean }) => mean));
  return (
    <>
      <SignedBars
        label="Permutation importance of each column"
        axis={`Worsening of ${metric}`}
        bars={shown.map(({ column, mean, std }) => ({
          name: column,
          value: mean,
          spread: std,
          text: formatSigned(mean, format),
        }))}
      />
      {pager}
      <p className="hint">
        Measured on {counted(rows, "out-of-fold row")} of {counted(folds, "fold")}. Columns that say the same
        thing hide each other's worth.
        {screenedOut > 0 &&
          ` ${counted(screenedOut, "more column")} moved the predictions less, and went unmeasured.`}
      </p>
    </>
  );
}

interface DependencePlotProps {
  dependence: PartialDependence;
  plan: PlanSummary;
  label: number;
}

function DependencePlot({ dependence, plan, label }: DependencePlotProps) {
  const { name, kind, storage, grid } = dependence;
  if (grid.length === 0) return <Note>This column is empty in the training rows.</Note>;
  const means = dependence.means[label];
  const isPercent = plan.task !== "regression";
  const format = isPercent ? formatPercent : formatNumber;
  const title = outputName(plan, label);
  if (storage === "labels") {
    const average = means.reduce((a, b) => a + b) / means.length;
    const bars = grid.map((level, at) => ({
      name: String(level),
      value: means[at] - average,
      text: format(means[at]),
    }));
    return (
      <SignedBars
        label="Partial dependence"
        axis={title}
        origin={average}
        isPercent={isPercent}
        bars={bars.sort((a, b) => b.value - a.value)}
      />
    );
  }
  return (
    <XyPlot
      label="Partial dependence"
      x={{ title: name, scale: kind === "datetime" ? "date" : undefined }}
      y={{ title, scale: isPercent ? "percent" : undefined }}
      series={[{ mark: "line+markers", x: grid.map(Number), y: means, describe: (at) => format(means[at]) }]}
    />
  );
}

/** `columns` has the most important first. */
function DependenceView({ inspected, columns }: { inspected: Inspected; columns: string[] }) {
  const { result } = inspected;
  // Free text has no values that recur, so its chart would be a list of arbitrary cells.
  const isText = (name: string): boolean =>
    result.columns.some(({ column, kind }) => column === name && kind === "text");
  const [column, setColumn] = useState(columns.find((name) => !isText(name)) ?? columns[0]);
  const [label, setLabel] = useState(defaultClassIndex(result));
  const { data, error, isPlaceholderData } = useInspection(inspected, "dependence", column);
  return (
    <>
      <div className="row">
        <Picker label="Column" value={column} options={namesAsOptions(columns)} onChange={setColumn} />
        <ClassPicker classes={result.classes} label={label} onChange={setLabel} />
      </div>
      {data ? (
        <div aria-busy={isPlaceholderData}>
          <DependencePlot dependence={data} plan={result} label={label} />
        </div>
      ) : (
        <Waiting error={error}>Trying its values…</Waiting>
      )}
    </>
  );
}

export function ColumnEffects({ inspected }: { inspected: Inspected }) {
  const metric = useMetricLabel()(inspected.result.metric);
  const { data, error } = useInspection(inspected, "importance");
  const all = useInspection(inspected, "overview").data?.columns;
  return (
    <div className="pair">
      <Card
        title="Permutation importance"
        about={
          <>
            The longer the bar, the worse the score gets when that column is shuffled.
            <ExplainMetric name={inspected.result.metric} />
          </>
        }
      >
        {data ? (
          <ImportanceBars importance={data} metric={metric} />
        ) : (
          <Waiting error={error}>Shuffling each column…</Waiting>
        )}
      </Card>
      <Card
        title="Partial dependence"
        about="The mean prediction if every row had this value: what the model does, which need not be a cause."
      >
        {data && all ? (
          <DependenceView
            inspected={inspected}
            columns={[...new Set([...data.columns.map(({ column }) => column), ...all])]}
          />
        ) : (
          <Waiting error={error}>Finding the column that matters most…</Waiting>
        )}
      </Card>
    </div>
  );
}
