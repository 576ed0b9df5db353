import type { ParamDefinitions, ValuesOf } from "../../search/params.ts";
import { BOTH_TASKS, defineModel, type Model, type Shape } from "../model.ts";
import { type Boosted, type BoostSettings, boost, boostCost, predictBoosted } from "./boost.ts";
import { applyStatistics, fitOrderedStatistics, type Recoding } from "./ordered-statistics.ts";

/** A style of boosting: its parameters, and what they mean to the one core. */
interface Style<Definitions extends ParamDefinitions> {
  name: string;
  aliases?: readonly string[];
  about: string;
  params: Definitions;
  orderedStatistics?: boolean;
  settings(params: ValuesOf<Definitions>, shape: Shape): BoostSettings;
}

export function defineBooster<Definitions extends ParamDefinitions>({
  settings,
  orderedStatistics,
  ...described
}: Style<Definitions>): Model {
  return defineModel({
    ...described,
    family: "boosting",
    tasks: BOTH_TASKS,
    input: "bins",
    weighted: true,
    cost: (shape, params) => boostCost(shape, settings(params, shape)),
    fit(x, target, params, context): Boosted & { recodings?: Recoding[] } {
      const recoded = orderedStatistics ? fitOrderedStatistics(x, target, context.seed) : undefined;
      const boosted = boost(
        recoded?.matrix ?? x,
        target,
        settings(params, { ...x, classes: target.classes }),
        context,
      );
      return { ...boosted, recodings: recoded?.recodings };
    },
    predict: (state, x) => predictBoosted(state, state.recodings ? applyStatistics(state.recodings, x) : x),
    details: ({ trees }) => ({ n_iter: trees[0].length }),
  });
}
