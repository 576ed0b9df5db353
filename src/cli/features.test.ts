import Papa from "papaparse";
import { expect, test } from "vitest";
import { plantedOrders } from "../automl/testing/planted.ts";
import { expectPinnedFields } from "../testing/pinned.ts";
import { workspace } from "./testing/tabfit.ts";

const { tabfit, json, write, read } = workspace();
const { rows, orders } = plantedOrders(200, 1);
write("customers.csv", Papa.unparse(rows));
write("orders.csv", Papa.unparse(orders));
const TABLES = [
  "customers.csv",
  "--target",
  "y",
  "--related",
  "orders.csv",
  "--key",
  "customer",
  "--as-of",
  "seen",
];

test("transform writes the table with the features that help", async () => {
  const transformed = await json(
    "transform",
    ...TABLES,
    "--engines",
    "relational",
    "--max-features",
    "1",
    "--output",
    "out.csv",
  );
  await expectPinnedFields("transform", transformed);
  const { features, gate } = transformed;
  expect(features).toEqual([
    {
      name: "amount_related_sum",
      formula: "related_sum(amount)",
      explanation: expect.stringContaining("total of amount"),
      holdout: expect.any(String),
    },
  ]);
  expect(gate.after.score).toBeGreaterThan(gate.before.score);
  const written = Papa.parse(read("out.csv"), { skipEmptyLines: true }).data;
  expect(written[0]).toEqual(["customer", "seen", "n1", "n2", "n3", "amount_related_sum"]);
  expect(written.slice(1).map((row) => Number(row[5]))).toEqual(
    rows.map(({ customer, seen }) =>
      orders
        .filter((order) => order.customer === customer && order.placed < seen)
        .reduce((total, { amount }) => total + amount, 0),
    ),
  );
});

test("features and a custom metric reach the workers, and the model asks for its second table", async () => {
  const metric = "minimize mean(5 * (actual > predicted) + (actual < predicted))";
  const quick = [
    "--models",
    "LogisticRegression",
    "--no-tune",
    "--folds",
    "2",
    "--jobs",
    "1",
    "--metric",
    metric,
  ];
  const result = await json(
    "run",
    ...TABLES,
    ...quick,
    "--feature",
    "spent=related_sum(amount)",
    "--out",
    "out",
  );
  expect(result.holdout.metrics.roc_auc).toBeGreaterThan(0.85);
  expect(result.leaderboard[0].metrics[metric].mean).toBe(result.leaderboard[0].mean);
  const predict = ["predict", "out/model.tabfit", "customers.csv", "--output", "predicted.csv"];
  const [explained, refused, predicted] = await Promise.all([
    json("explain", "out/model.tabfit"),
    tabfit(...predict),
    json(...predict, "--related", "orders.csv"),
  ]);
  await expectPinnedFields("explain", explained);
  expect(explained).toMatchObject({
    features: [{ name: "spent" }],
    related: { key: "customer", time: "placed" },
  });
  expect(refused).toMatchObject({ code: 2, stderr: expect.stringContaining("See --related") });
  expect(predicted.rows).toBe(200);
});
