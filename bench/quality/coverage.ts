// Whether the holdout's interval and verdict can be believed, on small tables whose truth is known.

import type { RunResult, TrainedModel } from "../../src/index.ts";
import { predict, run } from "../../src/index.ts";
import { Random } from "../../src/math/random.ts";
import { metrics } from "../../src/ml/metrics/index.ts";
import { printTable } from "../report.ts";

const TABLES = 100;
/** Enough new rows to stand for the truth. */
const FRESH_ROWS = 10_000;
const CONFIG = {
  target: "y",
  models: ["Ridge", "DecisionTree", "HistGradientBoosting"],
  effort: "quick" as const,
  trials: 3,
};

/** Tables take turns at being binary, three-class and regression. `strength` 0 is pure noise. */
function draw(
  table: number,
  rows: number,
  strength: number,
  random: Random,
): Record<string, ArrayLike<number | string>> {
  const [a, b, c] = [0, 1, 2].map(() => new Float64Array(rows).map(() => random.normal()));
  const kind = Array.from(a, () => ["red", "green", "blue"][random.below(3)]);
  const latent = a.map(
    (_, row) => strength * (a[row] + b[row] * c[row] * 0.5 + (kind[row] === "red" ? 1 : 0)) + random.normal(),
  );
  const cuts = [[0.3], [-0.3, 0.8], undefined][table % 3];
  return {
    a,
    b,
    c,
    kind,
    y: cuts ? Array.from(latent, (value) => `class ${cuts.filter((cut) => value > cut).length}`) : latent,
  };
}

async function trueScore(
  model: TrainedModel,
  { metric, problem, classes }: RunResult,
  columns: ReturnType<typeof draw>,
): Promise<number> {
  const { values, probabilities } = await predict(model, { columns });
  const truth = Float64Array.from(columns.y, (value) =>
    typeof value === "number" ? value : classes.indexOf(value),
  );
  const predicted = Float64Array.from(probabilities?.flat() ?? values.map(Number));
  return metrics.get(metric).score({
    truth,
    predictions: { task: problem, classes: classes.length, values: predicted },
    features: 4,
  });
}

export async function coverage(): Promise<void> {
  let [covered, noBetter] = [0, 0];
  for (let table = 0; table < TABLES; table++) {
    const random = new Random(table);
    const [rows, strength] = [150 + random.below(350), 0.5 + random.uniform()];
    const { result, model } = await run(
      { columns: draw(table, rows, strength, random) },
      { ...CONFIG, seed: table },
    );
    const truth = model
      ? await trueScore(model, result, draw(table, FRESH_ROWS, strength, random))
      : Number.NaN;
    covered += Number(
      (result.holdout?.low ?? Number.NaN) <= truth && truth <= (result.holdout?.high ?? Number.NaN),
    );
    const noise = await run({ columns: draw(table, rows, 0, random) }, { ...CONFIG, seed: table });
    noBetter += Number(noise.result.verdict?.kind === "no-better");
  }
  printTable(
    `${TABLES} synthetic tables of 150 to 500 rows.`,
    ["Check", "Tables"],
    [
      ["The 95% interval covers the delivered model's true score", String(covered)],
      ['A pure-noise target gets "no better than guessing"', String(noBetter)],
    ],
  );
}
