// What the reports show of the winner, from training rows and out-of-fold predictions.

import { importanceOf, type PermutationImportance } from "../analysis/inspection/importance.ts";
import { inspectedModelOf } from "../analysis/inspection/inspected-model.ts";
import { type ModelPerformance, performanceOf } from "../analysis/inspection/performance.ts";
import { type SubgroupScores, scoresBySubgroup } from "../analysis/inspection/subgroup-scores.ts";
import { InputError, messageOf } from "../data/input-error.ts";
import type { Column } from "../data/table.ts";
import { usedColumnNames } from "../ml/features/plan.ts";
import { MAX_SUBGROUPS } from "../ml/insight/subgroups.ts";
import type { ArtefactSource } from "./artefact.ts";
import { seemsPersonal } from "./card/personal-columns.ts";

/** An analysis, or the reason why the report has to leave it out. */
export type Attempt<Value> = { value: Value; lacking?: undefined } | { value?: undefined; lacking: string };

const MAX_SUBGROUP_COLUMNS = 4;

async function attempt<Value>(
  source: ArtefactSource,
  work: (winner: ReturnType<typeof inspectedModelOf>, signal: AbortSignal) => Promise<Value>,
): Promise<Attempt<Value>> {
  const { result, signal = new AbortController().signal } = source;
  if (result.status === "cancelled" || !result.best) return { lacking: "The run was cancelled." };
  try {
    signal.throwIfAborted();
    return { value: await work(inspectedModelOf(source, result.best.id), signal) };
  } catch (error) {
    return { lacking: messageOf(error) };
  }
}

/** Personal attributes come first, even if the model does not use them, then its categorical columns. */
function subgroupColumns({ plan, result }: ArtefactSource): string[] {
  const used = usedColumnNames(result.columns);
  const others = plan.table.columns.filter(({ name }) => name !== result.target);
  const hasFewLabels = (column: Column): boolean =>
    column.storage === "labels" && column.labels.length > 1 && column.labels.length <= MAX_SUBGROUPS;
  const chosen = new Set([
    ...others.filter(({ name, kind }) => seemsPersonal(name) && kind !== "id" && kind !== "text"),
    ...others.filter((column) => used.has(column.name) && hasFewLabels(column)),
  ]);
  const columns = chosen.size > 0 ? [...chosen] : others.filter(({ name }) => used.has(name)).slice(0, 2);
  return columns.slice(0, MAX_SUBGROUP_COLUMNS).map(({ name }) => name);
}

export function winnerSubgroups(source: ArtefactSource): Promise<Attempt<SubgroupScores[]>> {
  return attempt(source, (winner, signal) =>
    winner.memoize("reported subgroups", () =>
      Promise.all(subgroupColumns(source).map((column) => scoresBySubgroup(winner, signal, column))),
    ),
  );
}

export const winnerPerformance = (source: ArtefactSource): Promise<Attempt<ModelPerformance>> =>
  attempt(source, performanceOf);

/** The only analysis here that has to fit models again. */
export async function winnerImportance(source: ArtefactSource): Promise<Attempt<PermutationImportance>> {
  if (source.whyNoFits) return { lacking: source.whyNoFits };
  return attempt(source, async (winner, signal) => {
    if (winner.fitSecondsOn(winner.foldsWithin(0)) > (source.maxFitSeconds ?? Infinity))
      throw new InputError("Its further fits would be slow on this table. The Inspect screen has it.");
    return importanceOf(winner, signal);
  });
}
