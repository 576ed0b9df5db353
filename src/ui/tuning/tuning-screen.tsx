import { useMemo, useState } from "react";
import type { Plan, RunResult } from "../../experiment/result.ts";
import type { Trial } from "../../ml/search/study.ts";
import { FoldSpread } from "../charts/fold-spread.tsx";
import { type Option, Segmented } from "../controls/choices.tsx";
import { Note } from "../controls/notices.tsx";
import { Card, Empty, ScreenHeading, Stat } from "../controls/surfaces.tsx";
import { useMetricLabel } from "../store/queries.ts";
import { type EndedRun, useRun } from "../store/run.ts";
import { controlLabel, direction, formatCount, formatShare, scoreOrDash } from "../wording.ts";
import { TrialChart } from "./trial-chart.tsx";
import { TrialHistory } from "./trial-history.tsx";

function whyNoTrials(isRunning: boolean, ended?: EndedRun): string {
  if (isRunning) return "Tuning begins when every model has been compared.";
  if (!ended) return "Press Run. The best few models are then tried with other parameters.";
  if (!ended.workspace.config.tune) return "Tuning was off for this result. Turn it on in Setup.";
  if (ended.result.status === "cancelled") return "The run was cancelled before any model was tuned.";
  return "The best models have nothing left to tune, or this effort allows them no trials.";
}

function Search({ plan, trials, gridSize }: { plan: Plan; trials: Trial[]; gridSize?: number }) {
  const metric = useMetricLabel()(plan.metric);
  const scores = trials.flatMap(({ score }) => score?.mean ?? []);
  const best = (plan.higherIsBetter ? Math.max : Math.min)(...scores);
  const pruned = trials.filter(({ state }) => state === "pruned");
  const resource = pruned[0]?.screening?.resource;
  return (
    <>
      <Card title="Score by trial" about={`${metric}, ${direction(plan.higherIsBetter)}.`}>
        <dl className="stats">
          <Stat label="Before tuning" value={scoreOrDash(trials[0]?.score?.mean)} note="trial 0" />
          <Stat label="Best trial" value={scoreOrDash(best)} note="a little optimistic" />
          <Stat
            label="Trials"
            value={formatCount(trials.length)}
            note={gridSize && `from a grid of ${formatCount(gridSize)}`}
          />
          <Stat label="Pruned" value={formatCount(pruned.length)} note="after screening" />
        </dl>
        <TrialChart trials={trials} metric={metric} higherIsBetter={plan.higherIsBetter} />
        {resource !== undefined && (
          <Note>
            A pruned trial was only screened, on {formatShare(resource)} of the rows and of the trees or
            epochs. Its score tends to be worse for that alone, so do not compare it with a full trial's.
          </Note>
        )}
      </Card>
      <TrialHistory trials={trials} metric={metric} higherIsBetter={plan.higherIsBetter} />
    </>
  );
}

function FreshFolds({ result }: { result: RunResult }) {
  const metric = useMetricLabel()(result.metric);
  const spreads = useMemo(
    () =>
      result.tuning.flatMap(({ id, fresh }) =>
        fresh ? [{ ...fresh, name: id, isWinner: id === result.best?.id }] : [],
      ),
    [result],
  );
  if (spreads.length === 0) return null;
  return (
    <Card
      title="On fresh folds"
      about="The best of many trials flatters its own folds, so the finalists met again on new ones. This chose the winner."
    >
      <dl className="stats">
        {spreads.map(({ name, mean, isWinner }) => (
          <Stat key={name} label={name} value={scoreOrDash(mean)} note={isWinner && "winner"} />
        ))}
      </dl>
      <FoldSpread label="The finalists' scores on fresh folds" metric={metric} spreads={spreads} />
    </Card>
  );
}

export function TuningScreen() {
  const { live, ended } = useRun();
  const [chosen, setChosen] = useState<string>();
  const result = live ? undefined : ended?.result;
  const plan = live?.plan ?? result;
  const ids = result?.tuning.map(({ id }) => id) ?? [...(live?.trials.keys() ?? [])];
  const id = [chosen, result?.best?.id].find((each) => each && ids.includes(each)) ?? ids[0];
  const tuning = result?.tuning.find((each) => each.id === id);
  const arrived = live?.trials.get(id);
  const trials = useMemo(
    () => tuning?.trials ?? [...(arrived?.values() ?? [])].sort((a, b) => a.number - b.number),
    [tuning, arrived],
  );
  if (!plan || ids.length === 0) {
    return (
      <>
        <ScreenHeading title="Tuning" />
        <Empty icon="idea" title="No trials to show" about={whyNoTrials(live !== undefined, ended)} />
      </>
    );
  }
  return (
    <>
      <ScreenHeading title="Tuning" about="The best models, tried with other parameters.">
        <Segmented
          label="Tuned model"
          value={id}
          options={ids.map((each): Option => [each, controlLabel(each)])}
          onChange={setChosen}
        />
      </ScreenHeading>
      <Search key={id} plan={plan} trials={trials} gridSize={tuning?.gridSize} />
      {result && <FreshFolds result={result} />}
    </>
  );
}
