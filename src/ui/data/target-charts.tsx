import { useMemo } from "react";
import type { TargetInformation } from "../../data/profile/associations.ts";
import type { NumberSummary, ValueCount } from "../../data/profile/distribution.ts";
import { counted, formatCount, percent } from "../../format/index.ts";
import type { TaskKind } from "../../ml/target.ts";
import { BarChart } from "../charts/bar-chart.tsx";
import { Chart } from "../charts/chart.tsx";
import { histogramSpec } from "../charts/histogram.ts";
import { Card, Waiting } from "../controls/surfaces.tsx";
import { TASK_LABELS } from "../labels.ts";
import { useTargetProfile } from "../store/queries.ts";
import type { Workspace } from "../store/workspace.ts";

const MAX_BARS = 10;
/** A rule of thumb. Below it a caveat is shown, as the longest bar fills the chart however small its value. */
const WEAK_SHARE = 0.05;
const TASK_MEANINGS: Record<TaskKind, string> = {
  classification: "Models will predict which class a row belongs to.",
  regression: "Models will predict a number.",
};

function ClassCounts({ classes, labelled }: { classes: ValueCount[]; labelled: number }) {
  const bars = useMemo(() => {
    const shown = classes.slice(0, MAX_BARS);
    const rest = labelled - shown.reduce((total, { count }) => total + count, 0);
    return [...shown, ...(rest > 0 ? [{ value: "(all others)", count: rest }] : [])].map(
      ({ value, count }) => ({
        name: value,
        value: count,
        text: `${formatCount(count)} (${percent(count / labelled)})`,
      }),
    );
  }, [classes, labelled]);
  return <BarChart label="Rows in each class" bars={bars} vertical={bars.length <= 4} />;
}

function TargetHistogram({ numbers: { histogram } }: { numbers: NumberSummary }) {
  const spec = useMemo(() => histogramSpec("Histogram of the values to predict", histogram), [histogram]);
  return <Chart {...spec} />;
}

function MutualInformation({ information }: { information: TargetInformation[] }) {
  const bars = useMemo(
    () =>
      information
        .slice(0, MAX_BARS)
        .map(({ column, share }) => ({ name: column, value: share, text: percent(share) })),
    [information],
  );
  if (bars.length === 0) return <p className="muted">There is nothing to compare it with.</p>;
  return <BarChart label="Mutual information of each column" bars={bars} />;
}

export function TargetCharts({ workspace }: { workspace: Workspace }) {
  const { data: profile, error } = useTargetProfile(workspace);
  const waiting = <Waiting error={error}>Looking at the target…</Waiting>;
  const labelled = workspace.table.rows - (profile?.unlabelled ?? 0);
  const blanks = profile?.unlabelled ? ` It is blank in ${counted(profile.unlabelled, "row")}.` : "";
  const isWeak = (profile?.information[0]?.share ?? 1) < WEAK_SHARE;

  return (
    <div className="pair">
      <Card
        title={`Target: ${workspace.config.target}`}
        about={
          profile &&
          `Guessed task: ${TASK_LABELS[profile.guess.task].toLowerCase()}. ${profile.guess.reason}${blanks} ${TASK_MEANINGS[workspace.config.task ?? profile.guess.task]}`
        }
      >
        {!profile && waiting}
        {profile?.classes && labelled > 0 && <ClassCounts classes={profile.classes} labelled={labelled} />}
        {profile?.numbers && <TargetHistogram numbers={profile.numbers} />}
      </Card>
      <Card
        title="What tells most about it"
        about={`How much of its uncertainty each column removes (mutual information).${isWeak ? " No column says much on its own." : ""}`}
      >
        {profile ? <MutualInformation information={profile.information} /> : waiting}
      </Card>
    </div>
  );
}
