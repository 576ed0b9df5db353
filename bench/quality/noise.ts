// How often a run on pure noise claims to beat guessing, for every metric, and how often a real signal is still found.
import { run } from "../../src/index.ts";
import { exp } from "../../src/math/elementary.ts";
import { Random } from "../../src/math/random.ts";
import { metricsFor } from "../../src/ml/metrics/index.ts";
import type { Task } from "../../src/ml/target.ts";
import { printTable } from "../report.ts";

const NOISE_TABLES = 100;
const SIGNAL_TABLES = 10;
const SIGNAL = 2;
const CUSTOM_METRICS: Record<Task, string[]> = {
  binary: [
    "minimize mean(if(actual == predicted, 0, if(actual == 1, 5, 1)))",
    "minimize mean(if(actual == 1, 4, 1) * (actual - probability) ^ 2)",
  ],
  multiclass: ["minimize mean(abs(actual - predicted))"],
  regression: [
    "minimize mean(max(0.9 * (actual - predicted), 0.1 * (predicted - actual)))",
    "maximize mean(abs(actual - predicted) < 20)",
  ],
};

/** Classes are of uneven size, with either one the rarer, and numbers are long-tailed in two tables of three. */
function draw(problem: Task, table: number, strength: number): Record<string, ArrayLike<number | string>> {
  const random = new Random(table);
  const rows = 100 + random.below(400);
  const [a, b, c] = [0, 1, 2].map(() => new Float64Array(rows).map(() => random.normal()));
  const kind = Array.from(a, () => ["red", "green", "blue"][random.below(3)]);
  const latent = a.map((value) => (strength * value + random.normal()) / Math.hypot(strength, 1));
  const cut = 2.2 * random.uniform() - 1;
  const targets: Record<Task, (value: number) => number | string> = {
    binary: (value) => (value > cut ? "yes" : "no"),
    multiclass: (value) => `class ${[-1.2, -0.4, cut / 2 + 0.5].filter((each) => value > each).length}`,
    regression: (value) => (table % 3 === 0 ? 200 + 40 * value : 100 * exp(value)),
  };
  return { a, b, c, kind, y: Array.from(latent, targets[problem]) };
}

async function countClaims(problem: Task, metric: string, tables: number, strength: number): Promise<number> {
  const linear = problem === "regression" ? "Ridge" : "LogisticRegression";
  const config = {
    target: "y",
    metric,
    models: [linear, "DecisionTree", "KNeighbors"],
    tune: false,
    folds: 3,
  };
  let claims = 0;
  for (let table = 0; table < tables; table++) {
    const { result } = await run({ columns: draw(problem, table, strength) }, { ...config, seed: table });
    claims += Number(result.verdict?.kind === "better");
  }
  return claims;
}

export async function noise(): Promise<void> {
  const rows: string[][] = [];
  for (const problem of ["binary", "multiclass", "regression"] as const) {
    for (const metric of [...metricsFor(problem).map(({ name }) => name), ...CUSTOM_METRICS[problem]]) {
      const falseClaims = await countClaims(problem, metric, NOISE_TABLES, 0);
      const found = await countClaims(problem, metric, SIGNAL_TABLES, SIGNAL);
      rows.push([problem, metric, String(falseClaims), String(found)]);
    }
  }
  printTable(
    "Runs that claim to beat guessing, on synthetic tables of 100 to 500 rows. On noise the aim is at most 5%.",
    ["Target", "Metric", `Of ${NOISE_TABLES} on noise`, `Of ${SIGNAL_TABLES} with a signal`],
    rows,
  );
}
