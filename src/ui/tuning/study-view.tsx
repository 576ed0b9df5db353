import { type ReactNode, useMemo, useState } from "react";
import { counted } from "../../data/input-error.ts";
import type { Plan, Tuning } from "../../experiment/result.ts";
import type { Trial } from "../../ml/search/study.ts";
import { BarList } from "../charts/bar-list.tsx";
import { optionsOf, Segmented } from "../controls/choices.tsx";
import { ExplainMetric } from "../controls/explain.tsx";
import { Note } from "../controls/notices.tsx";
import { Card, Stat } from "../controls/surfaces.tsx";
import { useMetricLabel } from "../store/queries.ts";
import { direction, formatCount, formatShare, optimizerLabel, scoreOrDash } from "../wording.ts";
import { nameFirst } from "./joint-names.ts";
import { ParallelCoordinates } from "./parallel-coordinates.tsx";
import { parameterAxes } from "./parameter-axes.ts";
import { Slices } from "./slices.tsx";
import { TrialChart } from "./trial-chart.tsx";
import { FILTER_LABELS, filterTrials, type TrialFilter, withFigures } from "./trial-filter.ts";
import { TrialHistory } from "./trial-history.tsx";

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

interface ChartProps {
  tuning: Tuning;
  trials: Trial[];
  metric: string;
  higherIsBetter: boolean;
}

function ParameterCharts({ tuning, trials, metric, higherIsBetter }: ChartProps) {
  const bars = useMemo(
    () =>
      tuning.importance.map(({ param, share }) => ({
        name: nameFirst(param),
        value: share,
        text: formatShare(share),
      })),
    [tuning],
  );
  const axes = useMemo(() => parameterAxes(tuning, trials), [tuning, trials]);
  const complete = trials.filter(({ score }) => score);
  if (axes.length === 0) return null;
  return (
    <>
      <Card
        title="Parameter importance"
        about="How much of the trials' ranking each parameter explains alone."
      >
        {bars.length > 0 ? (
          <BarList label="Importance of each parameter" bars={bars} />
        ) : (
          <p className="hint">There are too few trials to tell.</p>
        )}
      </Card>
      <Card title="Slices" about={`${metric} against one parameter at a time.`}>
        <Slices axes={axes} trials={trials} />
      </Card>
      {complete.length > 1 && (
        <Card
          title="Parallel coordinates"
          about="One line for each full trial. Stronger lines scored better, and the thick orange one best."
        >
          <ParallelCoordinates
            axes={parameterAxes(tuning, complete)}
            trials={complete}
            metric={metric}
            higherIsBetter={higherIsBetter}
          />
        </Card>
      )}
    </>
  );
}

interface Props {
  plan: Plan;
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
  const hidden = withFigures(trials).length - charted.length;
  const best = (higherIsBetter ? Math.max : Math.min)(...trials.flatMap(({ score }) => score?.mean ?? []));
  const pruned = trials.filter(({ state }) => state === "pruned");
  const about = `Each mark is one setting that was tried, and the line is the best so far. ${metric}, ${direction(higherIsBetter)}.${hidden > 0 ? ` The charts leave out ${counted(hidden, "trial")}.` : ""}`;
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
        {pruned.length > 0 && <Note>{explainPruning(pruned)}</Note>}
        {children}
      </Card>
      {tuning && (
        <ParameterCharts tuning={tuning} trials={charted} metric={metric} higherIsBetter={higherIsBetter} />
      )}
      <TrialHistory trials={trials} metric={metric} higherIsBetter={higherIsBetter} />
    </>
  );
}
