import type { DenseMatrix } from "../../../math/matrix.ts";
import { splitFlagColumns } from "../../../math/panels.ts";
import { splitEvenly } from "../../../math/vectors.ts";
import { taskOf } from "../../../ml/target.ts";
import { scoresToProbabilities } from "../arithmetic.ts";
import { Graph, type Value } from "../graph.ts";
import { type Port, signatureFields } from "../protobuf.ts";

/**
 * From each row to each known row: the squared distance, or the Manhattan one. It adds floats one column
 * after another, as the engine does, since other rounding would break ties among neighbours another way.
 */
export function distancesTo(graph: Graph, x: Value, known: DenseMatrix, manhattan: boolean): Value {
  const body = new Graph(`${graph.newName()}_`);
  const [sums, cells, knownCells] = [body.newName(), body.newName(), body.newName()];
  const gaps = body.sub(body.asColumn(cells), knownCells);
  const added = body.add(sums, manhattan ? body.op("Abs", [gaps]) : body.mul(gaps, gaps));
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

interface KnownAnswers {
  known: DenseMatrix;
  answers: Float64Array;
  classes: number;
  k: number;
  byDistance: boolean;
  manhattan: boolean;
}

/** Rows at no distance have infinite weight, so only they count. */
function nearness(graph: Graph, measures: Value, manhattan: boolean): Value {
  const distances = graph.cast(manhattan ? measures : graph.op("Sqrt", [measures]), "double");
  const isTwin = graph.op("Equal", [distances, 0]);
  return graph.where(graph.columns(isTwin, [0]), graph.cast(isTwin, "double"), graph.div(1, distances));
}

function nearestRows(graph: Graph, x: Value, state: KnownAnswers): Value {
  const { known, answers, classes, k, byDistance, manhattan } = state;
  const [measures, places] = [graph.newName(), graph.newName()];
  graph.opInto([measures, places], "TopK", [distancesTo(graph, x, known, manhattan), graph.integers([k])], {
    axis: 1,
    largest: 0,
  });
  const weights = byDistance ? nearness(graph, measures, manhattan) : undefined;
  const heard = graph.lookUp(graph.doubles(answers), places);
  const votes =
    taskOf(classes) === "regression"
      ? [heard]
      : Array.from({ length: classes }, (_, label) =>
          graph.cast(graph.op("Equal", [heard, label]), "double"),
        );
  const sums = votes.map((vote) => graph.rowSums(weights ? graph.mul(vote, weights) : vote));
  return graph.div(graph.sideBySide(sums), weights ? graph.rowSums(weights) : k);
}

type Centroids = Record<"centers" | "scales" | "offsets", Float64Array> & { manhattan: boolean };

function nearestCentroid(graph: Graph, x: Value, { manhattan, centers, scales, offsets }: Centroids): Value {
  const squares = splitEvenly(centers, offsets.length).map((center) => {
    const gaps = graph.mul(graph.sub(graph.cast(x, "double"), graph.doubles(center)), graph.doubles(scales));
    if (!manhattan) return graph.rowSums(graph.mul(gaps, gaps));
    const distance = graph.rowSums(graph.op("Abs", [gaps]));
    return graph.mul(distance, distance);
  });
  const scores = graph.sub(graph.doubles(offsets), graph.sideBySide(squares));
  return scoresToProbabilities(graph, scores, offsets.length);
}

export const neighborWriters = { nearestNeighbors: nearestRows, nearestCentroid };
