// A fitted pipeline's preprocessing. It is all in doubles, as in the engine, so a value at a bin's edge falls the same way.

import { dot } from "../../math/statistics.ts";
import { splitEvenly } from "../../math/vectors.ts";
import type { Binning } from "../../ml/features/bins.ts";
import { readsText } from "../../ml/features/encoders/index.ts";
import type { FittedFeatures } from "../../ml/features/pipeline.ts";
import { dotRows, SortedLists } from "./arithmetic.ts";
import { ENCODER_WRITERS } from "./encoders.ts";
import type { Graph, Tensor } from "./graph.ts";

type Scaler = { center: number; scale: number } | { quantiles: Float64Array } | null;

const MAX_MAGNITUDE = 1e15;

/** As `toMatrix`: finite, and in single precision. */
function denseMatrix(graph: Graph, x: Tensor): Tensor {
  const finite = graph.where(graph.isNotNaN(x), graph.clamp(x, -MAX_MAGNITUDE, MAX_MAGNITUDE), 0);
  return graph.cast(finite, "float");
}

/** As `quantileRank`, for every column at once. */
function ranksAmong(graph: Graph, x: Tensor, quantiles: readonly Float64Array[]): Tensor {
  const lists = new SortedLists(graph, quantiles);
  const [lowest, highest] = [0, -1].map((end) => graph.doubles(quantiles.map((list) => list.at(end) ?? 0)));
  const inside = graph.clamp(x, lowest, highest);
  const above = lists.countBelow(inside);
  const [upper, index] = [lists.at(above), graph.cast(above, "double")];
  // Where nothing lies below, this reads a stray entry, and the result is not used.
  const lower = lists.at(graph.sub(above, 1n));
  const between = graph.sub(index, graph.div(graph.sub(upper, inside), graph.sub(upper, lower)));
  const lastEqual = graph.sub(graph.cast(lists.countBelow(inside, "LessOrEqual"), "double"), 1);
  const position = graph.where(
    graph.op("Greater", [upper, inside]),
    between,
    graph.div(graph.add(index, lastEqual), 2),
  );
  const rank = graph.div(position, graph.doubles(quantiles.map((list) => list.length - 1)));
  const capped = graph.where(graph.op("GreaterOrEqual", [x, highest]), 1, rank);
  return graph.where(graph.op("LessOrEqual", [x, lowest]), 0, capped);
}

function scaled(graph: Graph, x: Tensor, scalers: readonly Scaler[]): Tensor {
  const lines = scalers.map((scaler) => (scaler && "center" in scaler ? scaler : { center: 0, scale: 1 }));
  const linear = graph.div(
    graph.sub(x, graph.doubles(lines.map(({ center }) => center))),
    graph.doubles(lines.map(({ scale }) => scale)),
  );
  const ranked = scalers.flatMap((scaler, at) => (scaler && "quantiles" in scaler ? at : []));
  if (ranked.length === 0) return linear;
  const quantiles = scalers.flatMap((scaler) => (scaler && "quantiles" in scaler ? [scaler.quantiles] : []));
  const ranks = ranksAmong(graph, graph.columns(x, ranked), quantiles);
  const order = [...scalers.keys()];
  for (const [index, at] of ranked.entries()) order[at] = scalers.length + index;
  return graph.columns(graph.hstack([linear, ranks]), order);
}

const STEP_WRITERS: Record<string, (graph: Graph, x: Tensor, state: never) => Tensor> = {
  flagMissing: (graph, x, flagged: number[]) =>
    flagged.length === 0
      ? x
      : graph.hstack([x, graph.where(graph.isNotNaN(graph.columns(x, flagged)), 0, 1)]),
  clip(graph, x, limits: ([number, number] | null)[]) {
    const [lows, highs] = [-Infinity, Infinity].map((open, end) =>
      graph.doubles(limits.map((range) => range?.[end] ?? open)),
    );
    return graph.clamp(x, lows, highs);
  },
  impute: (graph, x, fills: number[]) => graph.where(graph.isNotNaN(x), x, graph.doubles(fills)),
  scale: scaled,
  select: (graph, x, selected: Int32Array) => graph.columns(x, selected),
  pca(graph, x, { center, axes }: { center: Float64Array; axes: Float64Array }) {
    const count = axes.length / center.length;
    const projected = dotRows(graph, graph.cast(denseMatrix(graph, x), "double"), axes, count);
    return graph.sub(projected, graph.doubles(splitEvenly(axes, count).map((axis) => dot(center, axis))));
  },
};

export const canWriteStep = (name: string): boolean => Object.hasOwn(STEP_WRITERS, name);

function binned(graph: Graph, x: Tensor, binnings: readonly Binning[]): Tensor {
  const edges = binnings.map((binning) => binning.edges);
  return graph.add(new SortedLists(graph, edges).countBelow(x), graph.cast(graph.isNotNaN(x), "int64"));
}

/** The model's matrix: bin numbers as int64, or else floats. */
export function writeFeatures(
  graph: Graph,
  { columns, steps, binnings }: FittedFeatures,
  inputOf: (column: string) => Tensor,
): Tensor {
  let x = graph.hstack(
    columns.map(({ name, encoder, state }) => {
      if (readsText(encoder)) throw new TypeError("Text cannot be written as ONNX.");
      return ENCODER_WRITERS[encoder].write(graph, inputOf(name), state);
    }),
  );
  for (const { name, state } of steps) x = STEP_WRITERS[name](graph, x, state as never);
  return binnings ? binned(graph, x, binnings) : denseMatrix(graph, x);
}
