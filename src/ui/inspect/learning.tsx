import { useState } from "react";
import type { LearningCurve } from "../../analysis/inspection/learning-curve.ts";
import { BASELINE, SAVED_BENCHMARK } from "../../automl/row-names.ts";
import { counted, formatScore } from "../../format/index.ts";
import { type Box, BoxPlots } from "../charts/box-plots.tsx";
import { XyPlot, type XySeries } from "../charts/xy-plot.tsx";
import { ExplainMetric } from "../controls/explain.tsx";
import { Note } from "../controls/notices.tsx";
import { Card, Waiting } from "../controls/surfaces.tsx";
import { direction } from "../labels.ts";
import { useMetricLabel } from "../store/queries.ts";
import { Picker } from "./pickers.tsx";
import { type Inspected, useInspection } from "./use-inspection.ts";

const MAX_COMPARED = 6;

export function FoldBoxes({ inspected }: { inspected: Inspected }) {
  const { result, id } = inspected;
  const labelOf = useMetricLabel();
  const [metric, setMetric] = useState(result.metric);
  const { data, error } = useInspection(inspected, "overview");
  const boxOf = (name: string, folds: (number | null)[] = []): Box => ({
    name,
    values: folds.filter((score) => score !== null),
    isHighlighted: name === id,
  });
  const others = result.leaderboard.filter((row) => row.status === "ok" && row.id !== id);
  // The baseline lies so far off that it would squeeze the other boxes flat.
  const compared = others
    .filter(({ model }) => model !== BASELINE || others.length === 1)
    .slice(0, MAX_COMPARED);
  return (
    <Card
      title="Scores on the folds"
      about="Where boxes overlap, the order may be chance."
      actions={
        data && (
          <>
            <Picker
              label="Metric"
              value={metric}
              options={Object.keys(data.folds).map((name) => [name, labelOf(name)])}
              onChange={setMetric}
            />
            <ExplainMetric name={metric} />
          </>
        )
      }
    >
      {data ? (
        <BoxPlots
          label="Box plots of the folds' scores"
          axis={labelOf(metric)}
          boxes={[
            boxOf(id, data.folds[metric]),
            ...compared.map((row) => boxOf(row.id, row.metrics[metric]?.folds)),
          ]}
        />
      ) : (
        <Waiting error={error}>Gathering its scores…</Waiting>
      )}
    </Card>
  );
}

function seriesOf({ points }: LearningCurve, split: "train" | "test", name: string): XySeries {
  return {
    name,
    mark: "line+markers",
    tone: split === "test" ? "accent" : "contrast",
    x: points.map(({ rows }) => rows),
    y: points.map((point) => point[split].mean),
    spread: points.map((point) => point[split].std),
    describe: (at) => `${counted(points[at].rows, "row")}: ${formatScore(points[at][split].mean)}`,
  };
}

function LearningPlot({ inspected }: { inspected: Inspected }) {
  const { metric, higherIsBetter } = inspected.result;
  const labelOf = useMetricLabel();
  const { data, error } = useInspection(inspected, "learningCurve");
  if (!data) return <Waiting error={error}>Training it on fewer rows…</Waiting>;
  return (
    <>
      <XyPlot
        label="Learning curve"
        x={{ title: "Training rows" }}
        y={{ title: labelOf(metric) }}
        series={[seriesOf(data, "train", "Training"), seriesOf(data, "test", "Cross-validation")]}
      />
      <p className="hint">
        The mean and spread over {counted(data.folds, "fold")}; {direction(higherIsBetter)}.
        {data.isCutShort && " It stops short of all the rows, which would take too long."}
        {data.failure && ` A size at which training failed is left out. ${data.failure}`}
      </p>
    </>
  );
}

export function LearningCard({ inspected }: { inspected: Inspected }) {
  return (
    <Card
      title="Learning curve"
      about={
        <>
          If the cross-validation score is still improving at the right, more rows would help.
          <ExplainMetric name={inspected.result.metric} />
        </>
      }
    >
      {inspected.id === SAVED_BENCHMARK ? (
        <Note>A saved model is not trained again, so it has no learning curve.</Note>
      ) : (
        <LearningPlot inspected={inspected} />
      )}
    </Card>
  );
}
