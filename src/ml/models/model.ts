import type { DenseMatrix } from "../../math/matrix.ts";
import type { BinnedMatrix } from "../features/bins.ts";
import type { FeatureView } from "../features/feature.ts";
import type { TermCounts } from "../features/text/spec.ts";
import type { TermMatrix } from "../features/text/terms.ts";
import type { Metric } from "../metrics/metric.ts";
import type { ParamDefinitions, ValuesOf } from "../search/params.ts";
import type { Splitter } from "../splitting/splitter.ts";
import type { Target, Task, TaskKind } from "../target.ts";
import type { ModelFamily, ModelTags } from "./tags.ts";

export interface FitContext {
  /** The only source of randomness. */
  seed: number;
  /** For every inner split, so that groups and time order bind those too. */
  splitter: Splitter;
  /** The share of its trees or epochs that the model should use; below 1 when a search is screening. */
  resource: number;
  /** @internal The metric that the baseline's constant should optimise. */
  metric?: Metric;
}

export interface DataShape {
  rows: number;
  columns: number;
  /** @internal */
  task: Task;
  /** 0 for regression. */
  classes: number;
  /** @internal The rounds that early stopping took on this table, as a multiple of the usual, once that is known. */
  pace?: number;
  /** @internal Present when the model reads a sparse matrix, in which these follow the `columns`. */
  terms?: TermCounts;
}

export function dataShapeOf(
  { rows, columns }: Pick<DataShape, "rows" | "columns">,
  target: Target,
): DataShape {
  return { rows, columns, task: target.task, classes: target.classes };
}

export type SparseShape = DataShape & { terms: TermCounts };

/** How a model trains on a sparse matrix of text terms. The methods are as in `Model`. */
export interface SparseForm<Values, State = unknown> {
  /** Whether these parameters allow it. If not, the model gets the text reduced by SVD, as other models do. */
  suits?(params: Values): boolean;
  cost(shape: SparseShape, params: Values): number;
  fit(x: TermMatrix, target: Target, params: Values): State;
  predict(state: State, x: TermMatrix): Float64Array;
}

type Input<Kind extends FeatureView> = Kind extends "bins" ? BinnedMatrix : DenseMatrix;

export interface Model<
  Kind extends FeatureView = FeatureView,
  Definitions extends ParamDefinitions = ParamDefinitions,
  State = unknown,
> {
  /** scikit-learn's name without `Classifier` or `Regressor`; those endings are accepted anyway. */
  name: string;
  aliases?: readonly string[];
  /** One sentence that a student can follow. */
  about: string;
  family: ModelFamily;
  tasks: readonly TaskKind[];
  input: Kind;
  params: Definitions;
  /** Whether `fit` heeds `target.weights`. For other models, class weights shift the probabilities. */
  weighted?: boolean;
  /** What the model is like, for planning and diagnosis. Read them through `tagsOf`, which has the defaults. */
  tags?: Partial<ModelTags>;
  /** An alias of `tags.maxRows`. */
  mostRows?: number;
  /** About how many nanoseconds one core takes to fit, and to predict a quarter as many rows. */
  cost(shape: DataShape, params: ValuesOf<Definitions>): number;
  /** @internal The `n_iter` that early stopping reports on a typical table of this shape, if it is in use. */
  usualRounds?(shape: DataShape, params: ValuesOf<Definitions>): number | undefined;
  /** Why the model cannot learn this target, if it cannot. */
  validateTarget?(target: Target, params: ValuesOf<Definitions>): string | undefined;
  /** An alias of `validateTarget`. */
  objection?(target: Target, params: ValuesOf<Definitions>): string | undefined;
  /** Whether, for classes, `predict` gives decision values, which are then calibrated into probabilities. */
  hasDecisionFunction?(params: ValuesOf<Definitions>): boolean;
  /** An alias of `hasDecisionFunction`. */
  decides?(params: ValuesOf<Definitions>): boolean;
  /**
   * Returns plain data: objects, arrays, typed arrays and primitives. There is at least one row and column,
   * and every one of at least two classes occurs. The inputs are shared, and must not be changed.
   */
  fit(x: Input<Kind>, target: Target, params: ValuesOf<Definitions>, context: FitContext): State;
  /**
   * A value for each row, or a probability for each row and class. Decision values are one for each row and
   * class, but for two classes only one a row, which rises with the positive class.
   */
  predict(state: State, x: Input<Kind>): Float64Array;
  /** @internal */
  sparse?: SparseForm<ValuesOf<Definitions>>;
  /** Figures worth showing, such as the number of trees that early stopping kept. */
  details?(state: State): Record<string, number>;
}

export const BOTH_TASKS: readonly TaskKind[] = ["classification", "regression"];

export function defineModel<Kind extends FeatureView, Definitions extends ParamDefinitions, State>(
  model: Model<Kind, Definitions, State>,
): Model {
  const aliases = [`${model.name}Classifier`, `${model.name}Regressor`, ...(model.aliases ?? [])];
  return { ...model, aliases } as unknown as Model;
}

/** The number of trees or epochs at this fit's resource level, and at least ten if there are that many. */
export function scaleByResource(count: number, { resource }: FitContext): number {
  return Math.min(count, Math.max(10, Math.round(count * resource)));
}
