import type { Table } from "../../data/table.ts";
import { type FittedPipeline, predictRows } from "../evaluation/job.ts";
import type { Predictions } from "../target.ts";
import { applyCombiner, averagePredictions, type Combiner } from "./combiner.ts";
import { applyPostProcessing, type PostProcessing } from "./post-processing.ts";

/** What a run delivers, as plain data. A single model is one member of weight 1. */
export interface Predictor {
  /** For each member, its one fit, or its fold models, which are averaged. */
  members: FittedPipeline[][];
  combiner: Combiner;
  /** Model files store the post-processing under this name. */
  finish: PostProcessing;
}

/** From the predictions of every fit of every member. */
export function assemblePredictions(
  { combiner, finish }: Omit<Predictor, "members">,
  ofMembers: readonly Predictions[][],
): Predictions {
  const averaged = ofMembers.map((fits) => averagePredictions(fits));
  return applyPostProcessing(finish, applyCombiner(combiner, averaged));
}

export function predictWith(predictor: Predictor, table: Table, rows: Int32Array): Predictions {
  const ofMembers = predictor.members.map((fits) => fits.map((fitted) => predictRows(fitted, table, rows)));
  return assemblePredictions(predictor, ofMembers);
}
