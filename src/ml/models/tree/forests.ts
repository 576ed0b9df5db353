import { bool, float, int } from "../../search/params.ts";
import { BOTH_TASKS, dataShapeOf, defineModel, type Model, scaleByResource } from "../model.ts";
import { TYPICAL_TAGS } from "../tags.ts";
import { growTrees, predictAveraged } from "./averaged-trees.ts";
import { cartParams, cartSettings, maxFeatures, treeCost } from "./params.ts";

interface ForestDefinition {
  name: string;
  about: string;
  trees: number;
  bootstrap: boolean;
  randomCuts: boolean;
  columns: "auto" | null;
}

function forest(definition: ForestDefinition): Model {
  return defineModel({
    name: definition.name,
    about: definition.about,
    family: "tree",
    tags: {
      ...TYPICAL_TAGS.tree,
      interpolates: true,
      costScalesWithResource: true,
      predictionRule: "averagedTrees",
    },
    tasks: BOTH_TASKS,
    input: "bins",
    weighted: true,
    params: {
      n_estimators: int({ default: definition.trees, min: 1, max: 10_000, about: "The number of trees." }),
      ...cartParams,
      max_features: maxFeatures(definition.columns, [definition.columns, 0.2, 0.4, 0.7]),
      bootstrap: bool({
        default: definition.bootstrap,
        about: "Whether each tree's rows are drawn with replacement.",
      }),
      max_samples: float({
        default: null,
        min: 1e-6,
        values: [null],
        search: [0.3, 1],
        about: "How many rows each tree draws: a share up to 1, or else a count.",
      }),
      oob_score: bool({
        default: false,
        about: "Whether to report accuracy or R² on the rows each tree did not draw.",
      }),
    },
    cost: (shape, params) =>
      params.n_estimators *
      treeCost(shape, cartSettings(params, shape, definition.randomCuts)) *
      (params.bootstrap ? 0.65 : 1),
    validateTarget: (_target, { oob_score, bootstrap, max_samples }) =>
      oob_score && !bootstrap && (max_samples ?? 1) === 1
        ? "oob_score needs bootstrap, or no row is ever left out."
        : undefined,
    fit(x, target, params, context) {
      const drawn = params.max_samples ?? 1;
      const sampling = {
        trees: scaleByResource(params.n_estimators, context),
        share: drawn <= 1 ? drawn : Math.min(1, drawn / x.rows),
        withReplacement: params.bootstrap,
        scoreOutOfBag: params.oob_score,
      };
      const settings = cartSettings(params, dataShapeOf(x, target), definition.randomCuts);
      return growTrees(x, target, settings, sampling, context.seed);
    },
    predict: predictAveraged,
    details: ({ outOfBagScore }): Record<string, number> =>
      outOfBagScore === undefined ? {} : { oob_score: outOfBagScore },
  });
}

export const randomForest = forest({
  name: "RandomForest",
  about: "Averages many decision trees, each grown on a random draw of the rows and columns.",
  trees: 100,
  bootstrap: true,
  randomCuts: false,
  columns: "auto",
});

export const extraTrees = forest({
  name: "ExtraTrees",
  about: "Averages many decision trees whose cuts are placed at random, which smooths the answer.",
  trees: 100,
  bootstrap: false,
  randomCuts: true,
  columns: "auto",
});

export const bagging = forest({
  name: "Bagging",
  about: "Averages a few full decision trees, each grown on a random draw of the rows.",
  trees: 10,
  bootstrap: true,
  randomCuts: false,
  columns: null,
});
