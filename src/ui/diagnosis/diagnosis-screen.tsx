import "./diagnosis.css";
import { useMemo } from "react";
import { counted } from "../../data/input-error.ts";
import type { Signals } from "../../experiment/diagnosis/report.ts";
import { HypothesesCard } from "../advice/hypotheses-card.tsx";
import { BarList } from "../charts/bar-list.tsx";
import { Note } from "../controls/notices.tsx";
import { Card, Empty, ScreenHeading } from "../controls/surfaces.tsx";
import { setupHasChanged, useRun } from "../store/run.ts";
import type { Workspace } from "../store/table.ts";
import { formatShare } from "../wording.ts";
import { ChecksCard } from "./checks-card.tsx";
import { FindingCard } from "./finding-card.tsx";

const MOST_BARS = 10;

function PowerCard({ signals: { columnPower }, target }: { signals: Signals; target: string }) {
  const bars = useMemo(
    () =>
      columnPower
        .slice(0, MOST_BARS)
        .map(({ column, power }) => ({ name: column, value: power, text: formatShare(power) })),
    [columnPower],
  );
  return (
    <Card
      title="Each column alone"
      about={`How much of the variation in ${target} it explains. One that stands far above the rest deserves a second look.`}
    >
      <BarList label="What each column explains alone" bars={bars} />
    </Card>
  );
}

export function DiagnosisScreen({ workspace }: { workspace: Workspace }) {
  const { live, ended } = useRun();
  if (live || !ended) {
    return (
      <>
        <ScreenHeading title="Diagnosis" />
        <Empty
          icon="idea"
          title="Nothing to diagnose yet"
          about={
            live
              ? "The diagnosis appears when the run ends."
              : "Press Run. The result is then checked for leakage, overfitting and five other common faults."
          }
        />
      </>
    );
  }
  const { diagnosis, checks, signals, target } = ended.result;
  const undecided = checks.filter(({ outcome }) => outcome === "not_enough_evidence").length;
  return (
    <>
      <ScreenHeading
        title="Diagnosis"
        about={`What may be wrong with the model of ${target}, by fixed rules on its scores and its training rows.`}
      />
      {setupHasChanged(ended, workspace) && (
        <Note tone="suggestion">
          The set-up has changed since this result. Press Run to bring it up to date.
        </Note>
      )}
      <div className="diagnosis">
        <div className="stack">
          {diagnosis.map((finding) => (
            <FindingCard key={finding.evidence} finding={finding} ended={ended} />
          ))}
          {diagnosis.length === 0 && (
            <Empty
              icon={undecided > 0 ? "info" : "check"}
              title="Nothing found"
              about={
                undecided > 0
                  ? `There was not enough evidence for ${counted(undecided, "check")} of the ${checks.length}.`
                  : "No rule can know when a column is filled in, so make sure that each is known before the outcome."
              }
            />
          )}
          <HypothesesCard ended={ended} />
          {signals && <PowerCard signals={signals} target={target} />}
        </div>
        <ChecksCard checks={checks} />
      </div>
    </>
  );
}
