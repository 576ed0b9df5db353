import { InputError, messageOf } from "../data/input-error.ts";
import { quote } from "../format/text.ts";
import type { TrainedModel } from "../model/file/index.ts";
import type { RunRecord } from "./completed-run.ts";
import { SAVED_BENCHMARK } from "./row-names.ts";
import { packModel } from "./stages/pack.ts";
import { RefitPlan, trainToKeep } from "./stages/refit.ts";

/**
 * A leaderboard row at its best setting, trained on all rows. The winner is the run's own model. No other row is
 * scored on the holdout, since choosing among rows by that score would spoil it.
 */
export async function trainRow(record: RunRecord, id: string, signal: AbortSignal): Promise<TrainedModel> {
  const { plan, findings } = record;
  const { conclusion } = findings;
  const won = conclusion?.best?.id === id ? conclusion : undefined;
  if (won?.model) return won.model;
  if (id === SAVED_BENCHMARK && plan.benchmark)
    throw new InputError("The benchmark is a saved model, which cannot be trained again. Use its own file.");
  const choice = record.choiceFor(id);
  const { predictor, trainedRows } = trainToKeep(
    choice,
    new RefitPlan(plan),
    record.evaluator(signal),
    won?.best?.averaged,
  );
  const trained = await predictor.catch((error: unknown) => {
    signal.throwIfAborted();
    throw new InputError(`${quote(id)} failed on the full rows. ${messageOf(error)}`);
  });
  return packModel(plan, choice, trained, {
    holdout: won?.holdout ?? null,
    verdict: won?.verdict ?? null,
    trainedRows,
    board: findings.board,
  });
}
