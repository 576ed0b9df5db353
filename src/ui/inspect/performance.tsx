import { useState } from "react";
import type { ModelPerformance } from "../../analysis/inspection/performance.ts";
import type { PlanSummary } from "../../automl/result.ts";
import { counted, formatCount } from "../../format/index.ts";
import { Waiting } from "../controls/surfaces.tsx";
import { ConfusionCard, ThresholdCard } from "./confusion.tsx";
import { CalibrationCard, RankingCards } from "./curves.tsx";
import { defaultClassIndex } from "./model-output.ts";
import { ClassPicker } from "./pickers.tsx";
import { ResidualCards } from "./residuals.tsx";
import { type Inspected, useInspection } from "./use-inspection.ts";

function ClassCards({ performance, plan }: { performance: ModelPerformance; plan: PlanSummary }) {
  const { problem, classes } = plan;
  const [label, setLabel] = useState(defaultClassIndex(plan));
  const modelThreshold = performance.threshold ?? 0.5;
  const [threshold, setThreshold] = useState(modelThreshold);
  const curves = performance.curves.find((each) => each.label === label) ?? performance.curves[0];
  const cut = curves.cuts.find((each) => each.threshold === threshold) ?? curves.cuts[0];
  return (
    <>
      {problem === "multiclass" && performance.confusion && (
        <ConfusionCard classes={classes} counts={performance.confusion} />
      )}
      <div className="pair">
        <ThresholdCard {...{ classes, curves, cut, modelThreshold }} onChange={setThreshold}>
          <ClassPicker classes={classes} label={label} onChange={setLabel} />
        </ThresholdCard>
        <RankingCards
          {...{ classes, curves, cut }}
          others={performance.curves.filter((each) => each !== curves)}
        />
        <CalibrationCard name={classes[label]} calibration={curves.calibration} />
      </div>
    </>
  );
}

export function PerformanceCards({ inspected }: { inspected: Inspected }) {
  const { data, error } = useInspection(inspected, "performance");
  if (!data) return <Waiting error={error}>Gathering its predictions…</Waiting>;
  const { rows, testedRows, residuals } = data;
  return (
    <>
      {residuals ? (
        <ResidualCards residuals={residuals} target={inspected.result.target} rows={rows} />
      ) : (
        <ClassCards performance={data} plan={inspected.result} />
      )}
      <p className="hint">
        From {rows < testedRows && `a sample of ${formatCount(rows)} of `}
        {counted(testedRows, "out-of-fold prediction")} taken together, so a figure may differ a little from
        the leaderboard's mean over the folds.
      </p>
    </>
  );
}
