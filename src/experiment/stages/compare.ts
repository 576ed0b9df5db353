// Cross-validates every contender as it stands.
import { counted, messageOf } from "../../data/input-error.ts";
import { mean } from "../../math/statistics.ts";
import type { JobResult } from "../../ml/evaluation/job.ts";
import { metricsFor } from "../../ml/evaluation/metrics/index.ts";
import { merit } from "../../ml/evaluation/metrics/metric.ts";
import type { Contender } from "../design/contenders.ts";
import { formatScore } from "../format.ts";
import type { LeaderboardRow, MetricSummary, Plan } from "../result.ts";
import { type Evaluator, summarize, workOf } from "./evaluator.ts";

export interface Standing {
  contender: Contender;
  row: LeaderboardRow;
  /** One a fold, with its out-of-fold predictions. Empty unless the row is "ok". */
  results: JobResult[];
}

function meanOf(values: readonly (number | undefined)[]): number | undefined {
  const present = values.filter((value) => value !== undefined);
  return present.length > 0 ? mean(present) : undefined;
}

function scoredRow({ entry }: Contender, results: JobResult[], evaluator: Evaluator): LeaderboardRow {
  const { mean: score, std } = evaluator.scoresOf(results);
  const metrics = metricsFor(evaluator.design.plan.problem).flatMap(({ name }): [string, MetricSummary][] => {
    const scores = summarize(results, name);
    return scores
      ? [[name, { ...scores, train: meanOf(results.map(({ trainScores }) => trainScores?.[name])) }]]
      : [];
  });
  const details = Object.keys(results[0].details).map((name) => [
    name,
    meanOf(results.map((result) => result.details[name])),
  ]);
  return {
    ...entry,
    status: "ok",
    mean: score,
    std,
    fitSeconds: mean(results.map(({ fitSeconds }) => fitSeconds)),
    predictSeconds: mean(results.map(({ predictSeconds }) => predictSeconds)),
    metrics: Object.fromEntries(metrics),
    details: Object.fromEntries(details),
  };
}

function unscored(contender: Contender, status: "failed" | "skipped", reason: string | undefined): Standing {
  const figures = { mean: null, std: null, fitSeconds: null, predictSeconds: null, metrics: {}, details: {} };
  return { contender, row: { ...contender.entry, status, reason, ...figures }, results: [] };
}

async function evaluate(contender: Contender, evaluator: Evaluator): Promise<Standing> {
  if (!contender.pipeline) return unscored(contender, "skipped", contender.entry.reason);
  try {
    const results = await evaluator.onFolds({ contender, returns: "predictions" }, evaluator.design.folds);
    return { contender, row: scoredRow(contender, results, evaluator), results };
  } catch (error) {
    evaluator.signal.throwIfAborted();
    return unscored(contender, "failed", messageOf(error));
  }
}

/** Best first, then failed, then skipped. Ties go by name, so that the order of arrival plays no part. */
export function compareRows(
  plan: Pick<Plan, "higherIsBetter">,
  a: LeaderboardRow,
  b: LeaderboardRow,
): number {
  const lead = a.mean !== null && b.mean !== null ? merit(plan, b.mean - a.mean) : 0;
  const place = ({ status }: LeaderboardRow): number => ["ok", "failed", "skipped"].indexOf(status);
  return place(a) - place(b) || lead || (a.id < b.id ? -1 : 1);
}

/** Adds each standing to `board` as it arrives, so that a cancelled run keeps what finished. */
export async function compareContenders(evaluator: Evaluator, board: Standing[]): Promise<void> {
  const { design, reporter } = evaluator;
  const { contenders, folds, metric, plan } = design;
  reporter.begin(
    "compare",
    `Cross-validating ${counted(contenders.length, "model")} on ${counted(folds.length, "fold")}.`,
  );
  const cheapestFirst = contenders.toSorted(
    (a, b) => workOf({ contender: a }, folds) - workOf({ contender: b }, folds),
  );
  await Promise.all(
    cheapestFirst.map(async (contender) => {
      const standing = await evaluate(contender, evaluator);
      const { row } = standing;
      board.push(standing);
      board.sort((a, b) => compareRows(plan, a.row, b.row));
      const outcome =
        row.mean === null
          ? row.status
          : `${metric.label} ${formatScore(row.mean)} ± ${formatScore(row.std ?? 0)}`;
      reporter.emit({
        type: "row",
        row,
        message: `${row.id}: ${outcome}.${row.reason ? ` ${row.reason}` : ""}`,
      });
    }),
  );
}
