import "./tuning.css";
import { useMemo } from "react";
import type { RunResult } from "../../automl/result.ts";
import { scoreOrDash } from "../../format/index.ts";
import { FoldSpread } from "../charts/fold-spread.tsx";
import { type Option, Segmented } from "../controls/choices.tsx";
import { ExplainModel } from "../controls/explain.tsx";
import { SettingLink } from "../controls/setting-link.tsx";
import { Card, Empty, Stat } from "../controls/surfaces.tsx";
import { controlLabel } from "../labels.ts";
import { ResultScreen, useEndedRun } from "../result/result-screen.tsx";
import { useMetricLabel } from "../store/queries.ts";
import { studyKey } from "../store/rerun.ts";
import type { EndedRun } from "../store/run.ts";
import { showView, useViewAddress } from "../store/view-address.ts";
import { useWorkspace } from "../store/workspace.ts";
import { ProposalCard } from "./proposal-card.tsx";
import { Portfolio, SelectionReasons } from "./selection-and-presets.tsx";
import { ContinueStudy, NewStudy } from "./study-forms.tsx";
import { StudyView } from "./study-view.tsx";

function NoTrials({ ended: { workspace, result } }: { ended: EndedRun }) {
  const reason = () => {
    if (!workspace.config.tune) return "Tuning was off for this run.";
    if (result.status === "cancelled") return "The run was cancelled before any model was tuned.";
    return "The best models have nothing left to tune, or this effort allows them no trials.";
  };
  return (
    <Empty icon="info" title="No trials" about={reason()}>
      <SettingLink setting="tune" label="Change it in Setup" />
    </Empty>
  );
}

function FreshFolds({ result }: { result: RunResult }) {
  const metric = useMetricLabel()(result.metric);
  const finalists = useMemo(
    () =>
      result.leaderboard.flatMap(({ id, fresh }) =>
        fresh ? [{ ...fresh, name: id, isWinner: id === result.best?.id }] : [],
      ),
    [result],
  );
  if (finalists.length === 0) return null;
  return (
    <Card
      title="On fresh folds"
      about="The best of many trials flatters its own folds, so the finalists met again on new ones. This chose the winner."
    >
      <dl className="stats">
        {finalists.map(({ name, mean, isWinner }) => (
          <Stat
            key={name}
            label={name}
            help={<ExplainModel name={name} />}
            value={scoreOrDash(mean)}
            note={isWinner && "winner"}
          />
        ))}
      </dl>
      <FoldSpread label="The finalists' scores on fresh folds" metric={metric} models={finalists} />
    </Card>
  );
}

export function TuningScreen() {
  const live = useWorkspace((state) => state.live);
  const ended = useEndedRun();
  const studyInUrl = useViewAddress("tuning");
  const lastStarted = useWorkspace((state) => state.shownStudy);
  const result = ended?.result;
  const plan = live?.plan ?? result;
  const ids = result?.tuning.map(({ id }) => id) ?? [...(live?.trials.keys() ?? [])];
  const id =
    ids.find((each) => encodeURIComponent(each) === studyInUrl) ??
    ids.find((each) => studyKey(each.split(" or ")) === lastStarted) ??
    ids.find((each) => each === result?.best?.id) ??
    ids[0];
  const tuning = result?.tuning.find((each) => each.id === id);
  const proposal = result?.llm.proposals.find((each) => each.id === id);
  const liveTrials = live?.trials.get(id);
  const trials = useMemo(
    () => tuning?.trials ?? [...(liveTrials?.values() ?? [])].sort((a, b) => a.number - b.number),
    [tuning, liveTrials],
  );
  const picker = ids.length > 0 && (
    <Segmented
      label="Study"
      value={id}
      options={ids.map((each): Option => [each, controlLabel(each)])}
      onChange={(chosen) => showView("tuning", encodeURIComponent(chosen))}
    />
  );
  const study = plan && ids.length > 0 && (
    <StudyView key={id} plan={plan} trials={trials} tuning={tuning}>
      {ended && tuning && <ContinueStudy ended={ended} tuning={tuning} />}
    </StudyView>
  );
  return (
    <ResultScreen
      screen="tuning"
      about="The best models, tried with other parameters."
      emptyHint="Trials appear here once every model has been compared."
      picker={picker}
    >
      {(ended || study) && (
        <>
          {ended && proposal && <ProposalCard key={`proposal ${id}`} ended={ended} proposal={proposal} />}
          {study || (ended && <NoTrials ended={ended} />)}
          {result && <FreshFolds result={result} />}
          {ended && (
            <div className="disclosures">
              <NewStudy ended={ended} />
              <SelectionReasons result={ended.result} />
              <Portfolio result={ended.result} />
            </div>
          )}
        </>
      )}
    </ResultScreen>
  );
}
