import { type ReactNode, useMemo, useState } from "react";
import type { PlanSummary, Tuning } from "../../automl/result.ts";
import { counted, formatCount, scoreOrDash } from "../../format/index.ts";
import type { Trial } from "../../ml/search/study.ts";
import { filterTrials, scoredTrials, type TrialFilter } from "../../ml/search/trial-filter.ts";
import { optionsOf, Segmented } from "../controls/choices.tsx";
import { ExplainMetric } from "../controls/explain.tsx";
import { Card, Stat } from "../controls/surfaces.tsx";
import { direction, optimizerLabel } from "../labels.ts";
import { useMetricLabel } from "../store/queries.ts";
import { ParametersCard } from "./parameters-card.tsx";
import { TrialChart } from "./trial-chart.tsx";
import { TrialHistory } from "./trial-history.tsx";

const FILTER_LABELS: Record<TrialFilter, string> = { near: "No outliers", half: "Best half", all: "All" };

function explainPruning(pruned: Trial[]): string {
  const screenings = pruned.flatMap(({ screening, reason }) => (reason || !screening ? [] : [screening]));
  const causes = [
    screenings.some(({ resource }) => resource < 1) &&
      "screened on a share of the rows and of the trees or epochs",
    screenings.some(({ resource }) => resource === 1) && "stopped after its first folds",
    screenings.length < pruned.length && "cut short by the time budget",
  ];
  return `A pruned trial was ${causes.filter(Boolean).join(", or ")}. Do not compare its score with a full trial's.`;
}

interface Props {
  plan: PlanSummary;
  trials: Trial[];
  /** Absent while the run goes on. */
  tuning?: Tuning;
  children: ReactNode;
}

export function StudyView({ plan, trials, tuning, children }: Props) {
  const { higherIsBetter } = plan;
  const metric = useMetricLabel()(plan.metric);
  const [filter, setFilter] = useState<TrialFilter>("near");
  const charted = useMemo(
    () => filterTrials(trials, filter, higherIsBetter),
    [trials, filter, higherIsBetter],
  );
  const hidden = scoredTrials(trials).length - charted.length;
  const best = (higherIsBetter ? Math.max : Math.min)(...trials.flatMap(({ score }) => score?.mean ?? []));
  const pruned = trials.filter(({ state }) => state === "pruned");
  const about = `Each mark is a trial, and the line is the best so far. ${metric}, ${direction(higherIsBetter)}.${hidden > 0 ? ` The charts leave out ${counted(hidden, "trial")}.` : ""}`;
  return (
    <>
      <Card
        title="Score by trial"
        about={
          <>
            {about}
            <ExplainMetric name={plan.metric} />
          </>
        }
        actions={
          <Segmented
            label="Trials in the charts"
            value={filter}
            options={optionsOf(FILTER_LABELS)}
            onChange={setFilter}
          />
        }
      >
        <dl className="stats">
          <Stat label="Before tuning" value={scoreOrDash(trials[0]?.score?.mean)} note="trial 0" />
          <Stat label="Best trial" value={scoreOrDash(best)} note="a little optimistic" />
          <Stat
            label="Trials"
            value={formatCount(trials.length)}
            note={
              tuning &&
              optimizerLabel(tuning.optimizer) +
                (tuning.optimizer.endsWith("grid") ? ` of ${formatCount(tuning.gridSize)}` : "")
            }
          />
          <Stat label="Pruned" value={formatCount(pruned.length)} note="stopped early" />
        </dl>
        <TrialChart trials={charted} metric={metric} higherIsBetter={higherIsBetter} />
        {pruned.length > 0 && <p className="hint">{explainPruning(pruned)}</p>}
        {children}
      </Card>
      {tuning && (
        <ParametersCard tuning={tuning} trials={charted} metric={metric} higherIsBetter={higherIsBetter} />
      )}
      <TrialHistory trials={trials} metric={metric} higherIsBetter={higherIsBetter} />
    </>
  );
}
