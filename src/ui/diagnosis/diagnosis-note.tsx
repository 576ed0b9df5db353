import "./diagnosis.css";
import {
  type Finding,
  isAboutEntity,
  KIND_TITLES,
  LEAK_WARNING,
  severeLeaks,
} from "../../automl/diagnosis.ts";
import { Icon } from "../controls/icon.tsx";
import { Note, Notices } from "../controls/notices.tsx";
import type { LogLine } from "../store/live-run.ts";
import { addressOf } from "../store/route.ts";
import type { EndedRun } from "../store/run.ts";
import { AdviceButton } from "./advice-button.tsx";

const MAX_QUOTED_LEAKS = 2;

/** The diagnosis repeats these once the run has ended. */
export const isLeakWarning = ({ message }: { message: string }): boolean =>
  message.startsWith(LEAK_WARNING) || isAboutEntity(message);

/** Leakage warnings during a run, while there is still time to cancel. */
export function GuardWarnings({ log }: { log: readonly LogLine[] }) {
  return <Notices tone="warning" notices={log.filter(isLeakWarning)} />;
}

function DiagnosisLink() {
  return (
    <a className="link" href={addressOf("diagnosis")}>
      See the diagnosis
    </a>
  );
}

function LeakBanner({ leaks, ended }: { leaks: Finding[]; ended: EndedRun }) {
  const drop = [...new Set(leaks.flatMap(({ columns }) => columns))];
  const leavesSome = drop.length < ended.result.columns.filter(({ used }) => used).length;
  const label = drop.length > 1 ? `Leave these ${drop.length} columns out` : "Leave this column out";
  return (
    <section className="leak-banner">
      <Icon name="warning" />
      <div className="stack tight">
        <h2>The answer seems to leak into the data</h2>
        {leaks.slice(0, MAX_QUOTED_LEAKS).map(({ evidence }) => (
          <p key={evidence}>{evidence}</p>
        ))}
        <p>If so, every score on this screen is too good, and the model will do worse on new rows.</p>
        <div className="row">
          {/* Scripts find the run bar's button by the word "run", so no other here may hold it. */}
          {drop.length > 0 && leavesSome && (
            <AdviceButton
              ended={ended}
              action={{ label, change: { drop } }}
              suffix="and train again"
              isPrimary
            />
          )}
          <DiagnosisLink />
        </div>
      </div>
    </section>
  );
}

function EntityNote({ finding: { evidence, advice }, ended }: { finding: Finding; ended: EndedRun }) {
  const { action } = advice[0];
  return (
    <Note
      tone="warning"
      action={action && <AdviceButton ended={ended} action={action} suffix="and train again" />}
    >
      {evidence}
    </Note>
  );
}

function OtherFindings({ diagnosis, ended }: { diagnosis: Finding[]; ended: EndedRun }) {
  const leaks = severeLeaks(diagnosis);
  if (leaks.length > 0) return <LeakBanner leaks={leaks} ended={ended} />;
  if (diagnosis.length === 0) return null;
  // Findings are sorted by severity, so this keeps the most severe of each kind.
  const kinds = diagnosis.filter(({ kind }, at) => diagnosis.findIndex((each) => each.kind === kind) === at);
  const leak = kinds.find(({ kind, severity }) => kind === "data_leakage" && severity === "medium");
  return (
    <Note tone={kinds[0].severity === "low" ? "info" : "warning"} action={<DiagnosisLink />}>
      Worth a look:{" "}
      {kinds.map(({ kind, severity }) => `${KIND_TITLES[kind].toLowerCase()} (${severity})`).join(", ")}.{" "}
      {leak?.evidence}
    </Note>
  );
}

export function DiagnosisNote({ ended }: { ended: EndedRun }) {
  const { diagnosis } = ended.result;
  const entity = diagnosis.find(({ evidence }) => isAboutEntity(evidence));
  return (
    <>
      {entity && <EntityNote finding={entity} ended={ended} />}
      <OtherFindings diagnosis={diagnosis.filter((finding) => finding !== entity)} ended={ended} />
    </>
  );
}
