import type { DenseMatrix } from "../../../math/matrix.ts";
import { splitFlagColumns } from "../../../math/panels.ts";
import { splitEvenly } from "../../../math/vectors.ts";
import { taskOf } from "../../../ml/target.ts";
import { centered, writeSoftmax } from "../arithmetic.ts";
import { Graph, type Tensor } from "../graph.ts";
import { type Port, signatureFields } from "../protobuf.ts";

/**
 * From each row to each known row: the squared distance, or the Manhattan one. It adds floats one column
 * after another, as the engine does, since other rounding would break ties among neighbours another way.
 */
export function distancesTo(graph: Graph, x: Tensor, known: DenseMatrix, manhattan: boolean): Tensor {
  const body = new Graph(`${graph.newName()}_`);
  const [sums, cells, knownCells] = [body.newName(), body.newName(), body.newName()];
  const differences = body.sub(body.asColumn(cells), knownCells);
  const added = body.add(
    sums,
    manhattan ? body.op("Abs", [differences]) : body.mul(differences, differences),
  );
  const port = (name: string, ...shape: Port["shape"]): Port => ({ name, element: "float", shape });
  const signature = signatureFields(
    "add_column",
    [port(sums, "rows", known.rows), port(cells, "rows"), port(knownCells, known.rows)],
    [port(added, "rows", known.rows)],
  );
  const shape = graph.op("Concat", [graph.op("Shape", [x], { end: 1 }), graph.integers([known.rows])], {
    axis: 0,
  });
  const { flags, numbers } = splitFlagColumns(known.columns, [known]);
  const byColumn = [x, graph.constant(known.values, [known.rows, known.columns])].map((matrix) =>
    graph.op("Transpose", [graph.columns(matrix, [...flags, ...numbers])]),
  );
  return graph.op("Scan", [graph.op("ConstantOfShape", [shape]), ...byColumn], {
    body: { graph: [...body.fields, signature] },
    num_scan_inputs: 2,
  });
}

interface NeighborsState {
  known: DenseMatrix;
  answers: Float64Array;
  classes: number;
  k: number;
  byDistance: boolean;
  manhattan: boolean;
}

/** Identical rows would have infinite weight, so only they count, as in scikit-learn. */
function inverseDistanceWeights(graph: Graph, measures: Tensor, manhattan: boolean): Tensor {
  const distances = graph.cast(manhattan ? measures : graph.op("Sqrt", [measures]), "double");
  const isIdentical = graph.op("Equal", [distances, 0]);
  return graph.where(
    graph.columns(isIdentical, [0]),
    graph.cast(isIdentical, "double"),
    graph.div(1, distances),
  );
}

function nearestNeighbors(graph: Graph, x: Tensor, state: NeighborsState): Tensor {
  const { known, answers, classes, k, byDistance, manhattan } = state;
  const [measures, indices] = [graph.newName(), graph.newName()];
  graph.opInto([measures, indices], "TopK", [distancesTo(graph, x, known, manhattan), graph.integers([k])], {
    axis: 1,
    largest: 0,
  });
  const weights = byDistance ? inverseDistanceWeights(graph, measures, manhattan) : undefined;
  const neighborTargets = graph.gather(graph.doubles(answers), indices);
  const votes =
    taskOf(classes) === "regression"
      ? [neighborTargets]
      : Array.from({ length: classes }, (_, label) =>
          graph.cast(graph.op("Equal", [neighborTargets, label]), "double"),
        );
  const sums = votes.map((vote) => graph.rowSums(weights ? graph.mul(vote, weights) : vote));
  return graph.div(graph.hstack(sums), weights ? graph.rowSums(weights) : k);
}

type Centroids = Record<"centers" | "scales" | "offsets", Float64Array> & { manhattan: boolean };

function nearestCentroid(
  graph: Graph,
  x: Tensor,
  { manhattan, centers, scales, offsets }: Centroids,
): Tensor {
  const squares = splitEvenly(centers, offsets.length).map((center) => {
    const differences = graph.mul(centered(graph, x, center), graph.doubles(scales));
    if (!manhattan) return graph.rowSums(graph.mul(differences, differences));
    const distance = graph.rowSums(graph.op("Abs", [differences]));
    return graph.mul(distance, distance);
  });
  const scores = graph.sub(graph.doubles(offsets), graph.hstack(squares));
  return writeSoftmax(graph, scores, offsets.length);
}

export const neighborWriters = { nearestNeighbors, nearestCentroid };
