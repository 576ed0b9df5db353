import type { BinnedMatrix } from "../../features/bins.ts";
import type { ParamDefinitions, ValuesOf } from "../../search/params.ts";
import type { Target } from "../../target.ts";
import { BOTH_TASKS, type DataShape, dataShapeOf, defineModel, type Model } from "../model.ts";
import { TYPICAL_TAGS } from "../tags.ts";
import {
  type BoostedTrees,
  type BoostSettings,
  boost,
  boostCost,
  predictBoosted,
  usualRounds,
} from "./boost.ts";
import { type Recoded, type Recoding, recode } from "./recoding.ts";

/** A gradient boosting model: its parameters, and how they map to the shared implementation. */
interface BoosterDefinition<Definitions extends ParamDefinitions>
  extends Pick<Model, "name" | "aliases" | "about" | "tags"> {
  params: Definitions;
  /** Changes the columns before boosting, if it needs to. */
  prepare?(x: BinnedMatrix, target: Target, params: ValuesOf<Definitions>, seed: number): Recoded | undefined;
  settings(params: ValuesOf<Definitions>, shape: DataShape): BoostSettings;
}

export function defineBooster<Definitions extends ParamDefinitions>({
  settings,
  prepare,
  ...definition
}: BoosterDefinition<Definitions>): Model {
  return defineModel({
    ...definition,
    family: "boosting",
    tags: {
      ...TYPICAL_TAGS.boosting,
      interpolates: true,
      predictionRule: "boostedTrees",
      ...definition.tags,
    },
    tasks: BOTH_TASKS,
    input: "bins",
    weighted: true,
    cost: (shape, params) => boostCost(shape, settings(params, shape)),
    usualRounds(shape, params) {
      const resolved = settings(params, shape);
      return resolved.stopping && usualRounds(shape.rows, resolved);
    },
    fit(x, target, params, context): BoostedTrees & { recodings?: Recoding[] } {
      const recoded = prepare?.(x, target, params, context.seed);
      const boosted = boost(recoded?.matrix ?? x, target, settings(params, dataShapeOf(x, target)), context);
      return { ...boosted, recodings: recoded?.recodings };
    },
    predict: (state, x) => predictBoosted(state, state.recodings ? recode(x, state.recodings) : x),
    details: ({ trees }) => ({ n_iter: trees[0].length }),
  });
}
