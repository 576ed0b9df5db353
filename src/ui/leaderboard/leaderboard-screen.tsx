import "./leaderboard.css";
import type { Notice } from "../../data/table.ts";
import { counted, formatCount } from "../../format/index.ts";
import { Notices } from "../controls/notices.tsx";
import { SettingLink } from "../controls/setting-link.tsx";
import { Card, ScreenHeading } from "../controls/surfaces.tsx";
import { DiagnosisNote, GuardWarnings, isLeakWarning } from "../diagnosis/diagnosis-note.tsx";
import { direction, TASK_LABELS } from "../labels.ts";
import { OutOfDateNote, ResultScreen, useEndedRun } from "../result/result-screen.tsx";
import { useMetricLabel } from "../store/queries.ts";
import { screenNamed } from "../store/registry.ts";
import type { EndedRun } from "../store/run.ts";
import { useWorkspace, type Workspace } from "../store/workspace.ts";
import { AddModel } from "./add-model.tsx";
import { BenchmarkCard } from "./benchmark-card.tsx";
import { LeaderboardCard } from "./board.tsx";
import { EventLog } from "./event-log.tsx";
import { FoldChart } from "./fold-chart.tsx";
import { RunProgress } from "./run-progress.tsx";
import { SummaryCard } from "./summary-card.tsx";
import { TiesCard } from "./ties-card.tsx";
import { VerdictCard } from "./verdict-card.tsx";

function Fits({ ended: { result } }: { ended: EndedRun }) {
  const { made, reused } = result.fits;
  return (
    <p className="hint">
      {counted(made, "fit")} made{reused > 0 && `, ${formatCount(reused)} reused from earlier runs`}.
    </p>
  );
}

export function LeaderboardScreen({ workspace }: { workspace: Workspace }) {
  const live = useWorkspace((state) => state.live);
  const ended = useEndedRun();
  const labelOf = useMetricLabel();
  const plan = live?.plan ?? ended?.result;
  const rows = live?.rows ?? ended?.result.leaderboard;
  if (!rows) {
    return (
      <ResultScreen
        screen="leaderboard"
        about={`${screenNamed("leaderboard").purpose}.`}
        emptyHint="Models appear here as they finish."
      >
        {null}
      </ResultScreen>
    );
  }
  // The Data screen shows these. Here they would bury the run's own warnings.
  const isAboutReading = ({ message }: Notice): boolean =>
    workspace.table.notices.some((notice) => notice.message === message);
  const about = plan && `${TASK_LABELS[plan.task]} of ${plan.target} in ${workspace.table.file.name}`;
  return (
    <>
      <ScreenHeading title="Leaderboard" about={about ?? workspace.table.file.name} />
      {live && <RunProgress live={live} />}
      {live && <GuardWarnings log={live.log} />}
      {ended && <VerdictCard result={ended.result} />}
      {ended && <DiagnosisNote ended={ended} />}
      {ended && <OutOfDateNote ended={ended} />}
      {ended && (
        <Notices
          tone="warning"
          notices={ended.result.notices.filter((notice) => !isLeakWarning(notice) && !isAboutReading(notice))}
          action={(notice) => <SettingLink {...notice} />}
        />
      )}
      {ended && <BenchmarkCard result={ended.result} />}
      {plan && (
        <LeaderboardCard plan={plan} rows={rows} entries={live?.entries} ended={ended}>
          {ended && (
            <div className="row board-foot">
              <AddModel ended={ended} />
              <Fits ended={ended} />
            </div>
          )}
        </LeaderboardCard>
      )}
      {ended && <SummaryCard ended={ended} />}
      {ended && <TiesCard ended={ended} />}
      {/* Not during a run: with every core busy, each redraw would freeze the page for a quarter of a second. */}
      {ended && plan && rows.filter(({ status }) => status === "ok").length > 1 && (
        <Card
          title="Spread over the folds"
          about={`${labelOf(plan.metric)}, ${direction(plan.higherIsBetter)}. Where two models' folds overlap, their order may be chance.`}
        >
          <FoldChart plan={plan} rows={rows} winner={ended?.result.best?.id} />
        </Card>
      )}
      <EventLog log={live?.log ?? ended?.log ?? []} />
    </>
  );
}
