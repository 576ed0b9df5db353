import type { RunResult } from "../../automl/result.ts";
import { counted, formatP, formatScore } from "../../format/index.ts";
import { SettingLink } from "../controls/setting-link.tsx";
import { Card, Stat } from "../controls/surfaces.tsx";
import { direction } from "../labels.ts";
import { useMetricLabel } from "../store/queries.ts";

export function BenchmarkCard({ result }: { result: RunResult }) {
  const { benchmark, metric, higherIsBetter, classes } = result;
  const labelOf = useMetricLabel(classes);
  if (!benchmark) return null;
  const { id, score, challenger, p, replaced, overlapRows } = benchmark;
  return (
    <Card
      title={replaced ? "The benchmark is beaten" : "The benchmark stays"}
      about={`${labelOf(metric)} on the same folds, ${direction(higherIsBetter)}.`}
      actions={<SettingLink setting="benchmark" label="Change the benchmark" />}
    >
      <dl className="stats">
        <Stat
          label="To beat"
          value={formatScore(score.mean)}
          note={
            overlapRows > 0 ? `${id}, retrained for the ${counted(overlapRows, "row")} that it has seen` : id
          }
        />
        <Stat label="Best challenger" value={formatScore(challenger.score.mean)} note={challenger.id} />
        <Stat label="p-value" value={formatP(p)} note="of their difference" />
      </dl>
    </Card>
  );
}
