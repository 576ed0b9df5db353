import { expect, test } from "vitest";
import { csv, open } from "../../automl/testing/tables.ts";
import { leaksIn } from "../../ml/insight/diagnosis/testing/leaks-in.ts";
import { makeFaultyTable } from "./testing/faulty-tables.ts";

const QUICK = { target: "y", folds: 5, tune: false, ensemble: false, calibrate: false };

function textOf({ columns }) {
  const cells = Object.values(columns);
  return csv(Object.keys(columns), cells[0].length, (_, row) => cells.map((column) => column[row] ?? ""));
}

test.each([
  ["overfitting", 1],
  ["underfitting", 0],
  ["underfitting", 1],
  ["high_variance", 0],
  ["label_noise", 1],
  ["label_noise", 2],
  ["feature_redundancy", 2],
  ["class_imbalance", 0],
])("the diagnosis finds planted %s (%i), quotes no label, and gives advice that runs", async (kind, seed) => {
  const table = makeFaultyTable(kind, seed);
  const { run, workbench } = await open(textOf(table));
  const config = { ...QUICK, task: table.task, models: [table.model ?? "Ridge"] };
  const { diagnosis, checks, signals } = (await run(config)).result;
  const finding = diagnosis.find((each) => each.kind === kind);
  expect(finding.columns).toEqual(expect.arrayContaining(table.faultyColumns));
  expect(finding.confidence).toBeGreaterThan(0);
  expect(finding.confidence).toBeLessThanOrEqual(1);
  expect(JSON.parse(JSON.stringify({ diagnosis, signals }))).toEqual({ diagnosis, signals });
  expect(JSON.stringify([diagnosis, checks, signals])).not.toMatch(/class [A-D]\b|north|NaN|undefined/);
  for (const { change } of finding.advice.flatMap(({ action }) => action ?? [])) {
    const { drop = [], addModels = [], set } = change;
    const { entries } = await workbench.setup({
      ...config,
      ...set,
      drop,
      models: [...config.models, ...addModels],
    });
    expect(entries.filter(({ reason }) => reason)).toEqual([]);
  }
});

test.each([
  [0, "copy"],
  [1, "relabelled"],
  [3, "bands"],
  [4, "text"],
  [5, "missingness"],
  [6, "sum"],
  [7, "product"],
])("planted leak %i is a severe %s, in the planted columns alone", async (seed, pattern) => {
  const { columns, faultyColumns } = makeFaultyTable("data_leakage", seed);
  const leaks = await leaksIn({ columns });
  expect(leaks.map((leak) => [leak.pattern, leak.severity, leak.columns.toSorted()])).toEqual([
    [pattern, "high", faultyColumns],
  ]);
});
