// The order of a run: compare, tune, choose, score once on the holdout, refit.
import { counted, InputError, messageOf } from "../data/input-error.ts";
import { sum } from "../math/statistics.ts";
import { type FittedPipeline, type Fold, foldOf } from "../ml/evaluation/job.ts";
import { formatParams } from "../ml/search/params.ts";
import { BASELINE } from "./design/contenders.ts";
import type { Design } from "./design/index.ts";
import { formatSeconds } from "./format.ts";
import type { LeaderboardRow, RunResult } from "./result.ts";
import { compareContenders, type Standing } from "./stages/compare.ts";
import { Evaluator, type Machinery, workOf } from "./stages/evaluator.ts";
import { judgeHoldout, verdictOn } from "./stages/holdout.ts";
import {
  type Finalist,
  planTrials,
  rankForDelivery,
  selectFinalists,
  tuneFinalists,
  tuningOf,
} from "./stages/tune.ts";

export interface RunOutcome {
  result: RunResult;
  board: Standing[];
  /** The winner, trained on all usable rows. Absent when the run was cancelled. */
  fitted?: FittedPipeline;
}

/** Records that a winner was scored on a holdout, and returns how many different ones have been. */
export type CountLook = (holdout: string, winner: string) => number;

type Delivery = Pick<RunResult, "best" | "holdout" | "verdict"> & { fitted?: FittedPipeline };

const allRows = ({ usable }: Design): Fold => foldOf({ train: usable, test: new Int32Array(0) });

/** Before the finalists are known, the costlier half of the contenders stands in for them. */
function expectWork({ design, reporter }: Evaluator): void {
  const { contenders, folds, config } = design;
  const typical = (works: number[]): number =>
    works.toSorted((a, b) => a - b)[Math.floor(works.length * 0.75)];
  const works = contenders.map((contender) => workOf({ contender }, folds));
  reporter.expect("compare", sum(works));
  reporter.expect(
    "tune",
    Math.min(config.topK, contenders.length - 1) *
      typical(contenders.map((contender) => planTrials(contender, design).work)),
  );
  for (const stage of ["holdout", "refit"] as const)
    reporter.expect(stage, (typical(works) / folds.length) * 2);
}

async function deliver(
  winner: Finalist,
  evaluator: Evaluator,
  countLook: CountLook,
  delivery: Delivery,
): Promise<void> {
  const { design, reporter } = evaluator;
  const { contender } = winner.standing;
  const { id, model } = contender.entry;
  const params = { ...contender.entry.params, ...winner.params };
  const request = { contender, params: winner.params };
  const baseline = design.contenders.find(({ entry }) => entry.model === BASELINE) ?? contender;
  const everything = allRows(design);
  reporter.expect("holdout", workOf(request, [design.holdout]));
  reporter.expect("refit", workOf(request, [everything]));
  reporter.begin(
    "holdout",
    `Scoring the winner, ${id} with ${formatParams(params)}, on ${counted(design.holdoutTruth.length, "held-out row")}.`,
  );
  // The choice is made, so the refit need not wait for the holdout.
  const refit = evaluator.onFolds({ ...request, returns: "model" }, [everything]);
  refit.catch(() => {});
  const [[tested], [guessed]] = await Promise.all(
    [request, { contender: baseline }].map((each) =>
      evaluator.onFolds({ ...each, returns: "predictions" }, [design.holdout]),
    ),
  );
  const looks = countLook(
    `${design.plan.target} ${design.holdout.key}`,
    JSON.stringify([contender.pipeline, params]),
  );
  const holdout = judgeHoldout(design, tested, guessed, looks);
  const verdict = verdictOn(id, design.metric, holdout);
  Object.assign(delivery, {
    best: { id, model, params, mean: winner.score.mean, std: winner.score.std },
    holdout,
    verdict,
  });
  reporter.note(verdict.sentence);
  if (looks > 1)
    reporter.warn(
      `${looks} different winners have now been scored on this holdout. Choosing among them by that score makes it optimistic.`,
    );

  const mostRows = contender.pipeline?.mostRows ?? Infinity;
  const rows = everything.train.length;
  reporter.begin(
    "refit",
    `Training ${id} on ${mostRows < rows ? "a sample of" : "all"} ${counted(Math.min(mostRows, rows), "row")}.`,
  );
  if (mostRows < rows)
    reporter.warn(
      `${id} is too costly for all ${counted(rows, "row")}, so the final model trains on a sample of ${mostRows.toLocaleString("en-US")}.`,
    );
  delivery.fitted = (await refit)[0].fitted;
}

/** A model can pass its folds and still fail on more rows. Then the runner-up takes its place. */
async function deliverFirstThatWorks(
  ranked: readonly Finalist[],
  evaluator: Evaluator,
  countLook: CountLook,
  delivery: Delivery,
): Promise<void> {
  let failure = "";
  for (const winner of ranked) {
    try {
      return await deliver(winner, evaluator, countLook, delivery);
    } catch (error) {
      evaluator.signal.throwIfAborted();
      failure = `${winner.standing.row.id} failed on the full rows. ${messageOf(error)}`;
      evaluator.reporter.warn(failure);
    }
  }
  throw new InputError(`No model could be delivered. ${failure}`, "models");
}

function withTuning(row: LeaderboardRow, finalists: readonly Finalist[]): LeaderboardRow {
  const best = finalists.find(({ standing }) => standing.row === row)?.study?.best();
  return best?.score ? { ...row, tuned: { ...best.score, params: best.params } } : row;
}

export async function runDesign(
  design: Design,
  machinery: Machinery,
  countLook: CountLook,
): Promise<RunOutcome> {
  const { reporter, signal } = machinery;
  const { plan, contenders } = design;
  const evaluator = new Evaluator(design, machinery);
  const used = plan.columns.filter((column) => column.used).length;
  const message = `Learning from ${counted(used, "column")} in ${counted(plan.rows.train, "row")}; ${plan.rows.holdout.toLocaleString("en-US")} more are held out.`;
  reporter.emit({ type: "plan", plan, entries: contenders.map(({ entry }) => entry), message });
  expectWork(evaluator);

  const board: Standing[] = [];
  const finalists: Finalist[] = [];
  const delivery: Delivery = { best: null, holdout: null, verdict: null };
  try {
    await compareContenders(evaluator, board);
    finalists.push(...selectFinalists(board, design));
    await tuneFinalists(finalists, evaluator);
    await deliverFirstThatWorks(rankForDelivery(finalists, board, design), evaluator, countLook, delivery);
  } catch (error) {
    if (!signal.aborted) throw error;
  }

  const { fitted, ...choice } = delivery;
  const status = fitted ? "finished" : "cancelled";
  const { made, reused } = evaluator.fits;
  const effort = `${counted(made, "fit")}${reused > 0 ? ` made, ${reused.toLocaleString("en-US")} reused` : ""}`;
  reporter.emit({
    type: "end",
    status,
    message: `${fitted ? "Finished in" : "Cancelled after"} ${formatSeconds(reporter.seconds)} (${effort}).`,
  });
  const result: RunResult = {
    ...plan,
    status,
    leaderboard: board.map(({ row }) => withTuning(row, finalists)),
    tuning: finalists.flatMap(tuningOf),
    ...choice,
    fits: { made, reused },
    seconds: reporter.seconds,
    warnings: reporter.warnings,
  };
  return { result, board, fitted };
}
