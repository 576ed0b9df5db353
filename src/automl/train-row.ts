import { InputError, messageOf } from "../data/input-error.ts";
import { quote } from "../format/index.ts";
import type { TrainedModel } from "../model/file/index.ts";
import { type CompletedRun, selectedModelOf } from "./completed-run.ts";
import { Evaluator } from "./execution/evaluator.ts";
import { SAVED_BENCHMARK } from "./row-names.ts";
import { RefitPlan, refitOnAllRows } from "./stages/final-fits.ts";
import { packModel } from "./stages/pack.ts";

/**
 * A leaderboard row at its best setting, trained on all rows. The winner is the run's own model. No other row is
 * scored on the holdout, since choosing among rows by that score would bias it.
 */
export async function trainRow(run: CompletedRun, id: string, signal: AbortSignal): Promise<TrainedModel> {
  const { plan, result, model, backend } = run;
  const isWinner = result.best?.id === id;
  if (isWinner && model) return model;
  if (id === SAVED_BENCHMARK && plan.benchmark)
    throw new InputError("The benchmark is a saved model, which cannot be trained again. Use its own file.");
  const selected = selectedModelOf(run, id);
  const context = { evaluator: new Evaluator(plan, backend, { signal }), refitPlan: new RefitPlan(plan) };
  const averaged = isWinner ? result.best?.averaged : undefined;
  const { predictor, trainedRows } = refitOnAllRows(plan, context, selected, averaged);
  const trained = await predictor.catch((error: unknown) => {
    signal.throwIfAborted();
    throw new InputError(`${quote(id)} failed on the full rows. ${messageOf(error)}`);
  });
  const { holdout, verdict } = isWinner ? result : { holdout: null, verdict: null };
  return packModel(plan, selected, trained, {
    holdout,
    verdict,
    trainedRows,
    leaderboard: result.leaderboard,
  });
}
