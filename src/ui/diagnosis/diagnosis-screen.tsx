import "./diagnosis.css";
import type { Signals } from "../../automl/diagnosis.ts";
import { counted, percent } from "../../format/index.ts";
import { BarChart } from "../charts/bar-chart.tsx";
import { Notices } from "../controls/notices.tsx";
import { SettingLink } from "../controls/setting-link.tsx";
import { Card, Empty } from "../controls/surfaces.tsx";
import { LanguageModelCards } from "../controls/tool-cards.tsx";
import { ResultScreen, useEndedRun } from "../result/result-screen.tsx";
import type { EndedRun } from "../store/run.ts";
import { ChecksCard } from "./checks-card.tsx";
import { FindingCard } from "./finding-card.tsx";

const MAX_BARS = 10;

function ColumnPowerCard({ signals: { columnPower }, target }: { signals: Signals; target: string }) {
  const bars = columnPower
    .slice(0, MAX_BARS)
    .map(({ column, power }) => ({ name: column, value: power, text: percent(power) }));
  return (
    <Card
      title="Each column alone"
      about={`How much of the variation in ${target} it explains. One that stands far above the rest deserves a second look.`}
    >
      <BarChart label="What each column explains alone" bars={bars} />
    </Card>
  );
}

function DiagnosisCards({ ended }: { ended: EndedRun }) {
  const { diagnosis, checks, signals, target, notices } = ended.result;
  const undecided = checks.filter(({ outcome }) => outcome === "not_enough_evidence").length;
  return (
    <div className="diagnosis">
      <div className="stack">
        {/* The rules read only the rows, so they cannot see a holdout that helped to choose the features. */}
        <Notices
          tone="warning"
          notices={notices.filter(({ setting }) => setting === "features")}
          action={(notice) => <SettingLink {...notice} />}
        />
        {diagnosis.map((finding, at) => (
          <FindingCard key={finding.evidence} finding={finding} ended={ended} isFirst={at === 0} />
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
        <LanguageModelCards slot="hypotheses" props={{ ended }} />
        {signals && <ColumnPowerCard signals={signals} target={target} />}
      </div>
      <ChecksCard checks={checks} />
    </div>
  );
}

export function DiagnosisScreen() {
  const ended = useEndedRun();
  return (
    <ResultScreen
      screen="diagnosis"
      about="What may be wrong with the winner, by fixed rules on its scores and its training rows."
      emptyHint="The result is checked for leakage, overfitting and five other common faults."
    >
      {ended && <DiagnosisCards ended={ended} />}
    </ResultScreen>
  );
}
