// Cross-validates every contender as it stands.
import { messageOf } from "../../data/input-error.ts";
import { formatScore } from "../../format/scores.ts";
import { counted } from "../../format/text.ts";
import { take } from "../../math/arrays.ts";
import { mean } from "../../math/statistics.ts";
import { predictBaseline } from "../../ml/evaluation/baseline.ts";
import type { JobResult } from "../../ml/evaluation/job.ts";
import { metricsFor, scoreAll } from "../../ml/metrics/index.ts";
import { merit } from "../../ml/metrics/metric.ts";
import { foldScores, OutOfTime } from "../../ml/search/study.ts";
import { type Evaluator, scoresIn, workOf } from "../execution/evaluator.ts";
import type { EvaluatedModel } from "../execution/out-of-fold.ts";
import { labelWithClass } from "../metric-label.ts";
import { learnPace, type ModelSpec, onSample } from "../model-spec.ts";
import { isAutomaticBaseline } from "../plan/baseline.ts";
import type { RunPlan } from "../plan/index.ts";
import type { LeaderboardRow, MetricSummary, PlanSummary, SpecSummary } from "../result.ts";
import { BASELINE } from "../row-names.ts";

export interface Standing {
  /** Absent for the ensemble's row and a saved benchmark's. */
  spec?: ModelSpec;
  row: LeaderboardRow;
  /** One a fold, with its out-of-fold predictions. Empty unless the row is "ok". */
  results: JobResult[];
}

/** On folds larger than this, models first race on a sample, and only the better half go on to all rows. */
const RACING = { fromRows: 45_000, rows: 15_000, fewestModels: 6 };

function meanOf(values: readonly (number | undefined)[]): number | undefined {
  const present = values.filter((value) => value !== undefined);
  return present.length > 0 ? mean(present) : undefined;
}

export function scoredRow(entry: SpecSummary, results: JobResult[], evaluator: Evaluator): LeaderboardRow {
  const { mean: score, std } = evaluator.scoresOf(results);
  const metrics = metricsFor(evaluator.plan.summary.problem, evaluator.plan.summary.metric)
    .filter(({ name }) => results.some(({ scores }) => name in scores))
    .map(({ name }): [string, MetricSummary] => [
      name,
      {
        ...foldScores(scoresIn(results, name)),
        train: meanOf(results.map(({ trainScores }) => trainScores?.[name])),
      },
    ]);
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

export function unscoredRow(
  entry: SpecSummary,
  status: "failed" | "skipped",
  reason: string | undefined,
): LeaderboardRow {
  const figures = { mean: null, std: null, fitSeconds: null, predictSeconds: null, metrics: {}, details: {} };
  return { ...entry, status, reason, ...figures };
}

function unscored(spec: ModelSpec, status: "failed" | "skipped", reason: string | undefined): Standing {
  return { spec, row: unscoredRow(spec.entry, status, reason), results: [] };
}

/** A model gives each row one answer, so a random guess is scored here and not by a job. */
function withRandomGuessScores(results: readonly JobResult[], plan: RunPlan): JobResult[] {
  const { baseline, metric, folds, rows } = plan;
  return results.map((result, fold) => {
    const truth = take(rows.target.values, folds[fold].test);
    const predictions = predictBaseline(baseline.guess, metric, truth);
    return {
      ...result,
      scores: scoreAll({ truth, predictions, features: 0 }, metric.name),
      trainScores: undefined,
    };
  });
}

async function evaluate(spec: ModelSpec, essential: boolean, evaluator: Evaluator): Promise<Standing> {
  if (!spec.pipeline) return unscored(spec, "skipped", spec.entry.reason);
  try {
    const { plan } = evaluator;
    const fitted = await evaluator.onFolds({ spec, essential, returns: "report" }, plan.folds);
    learnPace(spec, fitted, plan.folds);
    const isRandom = isAutomaticBaseline(spec.entry) && plan.baseline.guess.strategy === "random";
    const results = isRandom ? withRandomGuessScores(fitted, plan) : fitted;
    return { spec, row: scoredRow(spec.entry, results, evaluator), results };
  } catch (error) {
    evaluator.signal.throwIfAborted();
    return unscored(spec, error instanceof OutOfTime ? "skipped" : "failed", messageOf(error));
  }
}

/** Best first, then failed, then skipped. Ties go by name, so that the order of arrival plays no part. */
function compareRows(
  plan: Pick<PlanSummary, "higherIsBetter">,
  a: LeaderboardRow,
  b: LeaderboardRow,
): number {
  const lead = a.mean !== null && b.mean !== null ? merit(plan, b.mean - a.mean) : 0;
  const place = ({ status }: LeaderboardRow): number => ["ok", "failed", "skipped"].indexOf(status);
  return place(a) - place(b) || lead || (a.id < b.id ? -1 : 1);
}

/** Puts a standing on the board, in place of an earlier one of that name, and announces it. */
export function post(standing: Standing, board: Standing[], { plan, reporter }: Evaluator): void {
  const { row } = standing;
  const others = board.filter((each) => each.row.id !== row.id);
  board.splice(
    0,
    board.length,
    ...[...others, standing].sort((a, b) => compareRows(plan.summary, a.row, b.row)),
  );
  const outcome =
    row.mean === null
      ? row.status
      : `${labelWithClass(plan.metric, plan.summary.classes)} ${formatScore(row.mean)} ± ${formatScore(row.std ?? 0)}`;
  reporter.emit({ type: "row", row, message: `${row.id}: ${outcome}.${row.reason ? ` ${row.reason}` : ""}` });
}

export function candidatesOn(board: readonly Standing[], metric: string): EvaluatedModel[] {
  return board.flatMap(({ spec, row, results }) => {
    if (!spec || row.status !== "ok") return [];
    const { train: _, ...score } = row.metrics[metric];
    return [{ id: row.id, spec, params: {}, score, results }];
  });
}

/** Fills `board` as results arrive, so that a cancelled run keeps what finished. `onRow` hears of each. */
export async function compareContenders(
  evaluator: Evaluator,
  board: Standing[],
  onRow: () => void,
): Promise<void> {
  const { plan, reporter } = evaluator;
  const { specs, folds, config } = plan;
  reporter.begin(
    "compare",
    `Cross-validating ${counted(specs.length, "model")} on ${counted(folds.length, "fold")}.`,
  );
  const cheapestFirst = specs.toSorted((a, b) => workOf({ spec: a }, folds) - workOf({ spec: b }, folds));
  const rivals = cheapestFirst.filter(({ entry, pipeline }) => pipeline && entry.model !== BASELINE);
  // However short the budget, there must be a model to deliver and a baseline to judge it by.
  const isEssential = ({ entry }: ModelSpec): boolean =>
    entry.model === BASELINE || entry.id === rivals[0]?.entry.id;
  const races =
    folds[0].train.length > RACING.fromRows &&
    rivals.length >= RACING.fewestModels &&
    config.costLimit === undefined;
  const racers = races ? rivals.filter(({ pipeline }) => (pipeline?.maxRows ?? Infinity) > RACING.rows) : [];
  await Promise.all(
    cheapestFirst.map(async (spec) => {
      const entered = racers.includes(spec)
        ? onSample(
            spec,
            RACING.rows,
            "the table is large, and only the better half of the models get all of it",
          )
        : spec;
      post(await evaluate(entered, isEssential(spec), evaluator), board, evaluator);
      onRow();
    }),
  );
  const leaders = board.filter(({ row }) => row.status === "ok").slice(0, Math.ceil(rivals.length / 2));
  await Promise.all(
    racers
      .filter(({ entry }) => leaders.some(({ row }) => row.id === entry.id))
      .map(async (spec) => {
        const standing = await evaluate(spec, false, evaluator);
        if (standing.row.status === "ok") post(standing, board, evaluator);
        onRow();
      }),
  );
}
