import { labelWithClass } from "../../../automl/metric-label.ts";
import type { RunResult } from "../../../automl/result.ts";
import { ENSEMBLE } from "../../../automl/row-names.ts";
import { formatScore, formatSeconds, percent } from "../../../format/index.ts";
import { metrics } from "../../../ml/metrics/index.ts";
import { formatParams } from "../../../ml/search/params.ts";
import { withFlagHint } from "../../flags.ts";
import { alignCells } from "../../output.ts";
import { describeEngineering } from "../feature-search.ts";
import { describeAdvice } from "./advice.ts";
import { describeDiagnosis } from "./diagnosis.ts";

function describeTies({ ties }: RunResult): string[] {
  if (!ties) return [];
  if (ties.tooFewFolds) return ["", withFlagHint({ message: ties.tooFewFolds, setting: "validation" })];
  const tied = ties.rows.filter((row) => row.tied).map(({ id }) => id);
  return tied.length > 0
    ? ["", `Statistically tied with ${ties.best}: ${tied.join(", ")}. The simplest is ${ties.simplest}.`]
    : [];
}

export function describeResult(result: RunResult): string[] {
  const shown = (score: number | null | undefined): string =>
    typeof score === "number" ? formatScore(score) : "";
  const [main, beside] = [result.metric, result.secondaryMetric].map((name) => metrics.get(name));
  const table = alignCells([
    [
      "Model",
      `${labelWithClass(main, result.classes)} (${main.higherIsBetter ? "higher" : "lower"} is better)`,
      "Tuned",
      beside.label,
      "Fit time",
      "",
    ],
    ...result.leaderboard.map((row) => [
      row.id,
      row.status === "ok" ? `${shown(row.mean)} ± ${shown(row.std)}` : row.status,
      shown(row.tuned?.mean),
      shown(row.metrics[beside.name]?.mean),
      row.fitSeconds === null ? "" : formatSeconds(row.fitSeconds),
      row.reason ?? "",
    ]),
  ]);
  const { best, verdict } = result;
  const weights = result.ensemble?.members.map(({ id, weight }) =>
    weight === null ? id : `${id} (${percent(weight)})`,
  );
  const composition =
    best?.id === ENSEMBLE ? `of ${weights?.join("; ")}` : `with ${formatParams(best?.params ?? {})}`;
  const winner = best && verdict ? ["", `Winner: ${best.id} ${composition}.`, verdict.sentence] : [];
  return [
    "",
    ...table,
    ...describeTies(result),
    ...describeEngineering(result.engineering),
    ...winner,
    ...describeDiagnosis(result),
    ...describeAdvice(result),
    "",
  ];
}
