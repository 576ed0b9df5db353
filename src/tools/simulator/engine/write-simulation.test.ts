import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { generateData } from "./generation/dataset.ts";
import { summariseSeries } from "./output/entity-features.ts";
import { featureTable, tableLayouts } from "./output/layout.ts";
import { makeTrainingData } from "./output/training-table.ts";
import { validateTables, validationReport } from "./output/validation.ts";
import { readSimulation } from "./read-simulation.ts";
import { columnsOf, contentsOf, simulationOf, templateWith } from "./testing/simulations.ts";
import { writeSimulation } from "./write-simulation.ts";

const FOLDER = new URL("./testing/fixtures/v1/", import.meta.url);
const V1 = Object.fromEntries(
  readdirSync(FOLDER).map((name) => [name, readFileSync(new URL(name, FOLDER), "utf8")]),
);

test("a version 1 configuration gives the bytes that it always gave", async () => {
  const { "manifest.json": manifest, ...rest } = await contentsOf(
    await writeSimulation(readSimulation(V1["config.yaml"])),
  );
  expect({ ...rest, "manifest.json": V1["manifest.json"] }).toEqual(V1);
  expect(JSON.parse(manifest)).toMatchObject(JSON.parse(V1["manifest.json"]));
});

test.each(["csv", "parquet"])(
  "config.yaml regenerates the same %s, and another seed does not",
  async (format) => {
    const simulation = templateWith("education", {
      entities: { count: 10 },
      output: { format },
      events: [{ name: "never", trigger: "rate", rate: 0 }],
      attributes: [
        { name: "odd", values: ["=cmd", 'a,"b"', "NA", "null", "007", "é; #"], storage: "dimension" },
      ],
    });
    const written = await writeSimulation(simulation);
    expect(written.validation).toMatchObject({
      valid: true,
      issues: [{ check: "empty_events", severity: "warning" }],
    });
    const first = await contentsOf(written, "base64");
    const again = readSimulation(Buffer.from(first["config.yaml"], "base64").toString());
    expect(await contentsOf(await writeSimulation(again), "base64")).toEqual(first);
    const other = await contentsOf(await writeSimulation({ ...again, seed: 43 }), "base64");
    expect(other[`fct_effort.${format}`]).not.toBe(first[`fct_effort.${format}`]);
  },
);

test("what is optional is left out", async () => {
  const { files } = await writeSimulation(
    simulationOf({ entities: { count: 1 }, output: { manifest: false } }),
  );
  expect(files.map(({ name }) => name)).toEqual([
    "dim_date.csv",
    "dim_entity.csv",
    "fct_metrics.csv",
    "config.yaml",
    "validation_report.txt",
  ]);
});

describe("with a holdout", () => {
  test("a fact table is split at the manifest's cut-off", () => {
    const cutoff = Number(JSON.parse(V1["manifest.json"]).holdout.cutoff.replaceAll("-", ""));
    const rowsOf = (ending) => V1[`fct_usage${ending}.csv`].trimEnd().split("\n").slice(1);
    expect(cutoff).toBe(20230501);
    expect(rowsOf("_train")).toEqual(rowsOf("").filter((row) => row.split(",")[1] < cutoff));
    expect(rowsOf("_holdout")).toEqual(rowsOf("").filter((row) => row.split(",")[1] >= cutoff));
  });

  test("nothing in it reaches the entity features or the training table's inputs", () => {
    const simulation = templateWith("subscriptions", { entities: { count: 20 } });
    const data = generateData(simulation);
    const corruptedFrom = (period) => {
      const corrupt = (panel) => panel.map((value, cell) => (cell % 24 >= period ? 1e6 + cell : value));
      return { ...data, positions: corrupt(data.positions), metrics: data.metrics.map(corrupt) };
    };
    const features = (from) => [...featureTable(simulation).rows(from)];
    expect(features(corruptedFrom(20))).toEqual(features(data));
    expect(features(corruptedFrom(19))).not.toEqual(features(data));
    expect(makeTrainingData(corruptedFrom(20)).inputs).toEqual(makeTrainingData(data).inputs);
  });

  test("the features lack the target, and the training table lacks the truth", () => {
    const [features, training] = [V1["_entity_features.csv"], V1["training_table.csv"]].map(columnsOf);
    const special = (columns) =>
      Object.keys(columns).filter((name) => /revenue|archetype|position/.test(name));
    expect(special(features)).toEqual(["archetype", "final_position"]);
    expect(special(training)).toEqual(["revenue"]);
    const { revenue } = columnsOf(V1["fct_billing_holdout.csv"]);
    expect(training.revenue[0]).toBeCloseTo((revenue[0] + revenue[1]) / 2);
  });
});

test("features skip what is missing", () => {
  // NumPy gives std 2.054805, and polyfit([1, 2, 4], [2, 7, 4], 1) a slope of 0.357143.
  expect(summariseSeries(Float64Array.of(Number.NaN, 2, 7, Number.NaN, 4))).toEqual([
    4.333333333, 2.0548, 0.357143, 2, 4, 3,
  ]);
  expect(summariseSeries(Float64Array.of(Number.NaN, 5))).toEqual([5, 0, null, 5, 5, 2]);
  expect(summariseSeries(Float64Array.of(Number.NaN))).toEqual(Array(6).fill(null));
});

describe("validation", () => {
  const simulation = readSimulation(V1["config.yaml"]);
  const withCell = (column, value) => (lines) =>
    lines.with(1, lines[1].split(",").with(column, value).join(","));

  function validate(table, damage) {
    const written = tableLayouts(simulation).map((layout) => {
      const lines = V1[`${layout.name}.csv`].trimEnd().split("\n");
      const text = (layout.name === table ? damage(lines) : lines).join("\n");
      return { layout, file: { name: `${layout.name}.csv`, blob: new Blob([text]) } };
    });
    return validateTables(simulation, written);
  }

  test.each([
    ["primary_key", "fct_usage", "is repeated", (lines) => [...lines, lines[1]]],
    ["primary_key", "bridge_customer_add_on", "is repeated", (lines) => [...lines, lines[1]]],
    ["primary_key", "evt_export", "is blank", withCell(0, "")],
    ["foreign_key", "evt_export", "customer_id is not in dim_customer", withCell(1, "99")],
    ["foreign_key", "evt_export", "date_key is not in dim_date", withCell(2, "19990101")],
    ["foreign_key", "dim_customer", "plan_id is not in dim_plan", withCell(2, "9")],
    ["dates", "dim_date", "A period is missing: 20230301", (lines) => lines.toSpliced(3, 1)],
    ["dates", "dim_date", "not that of a period", withCell(1, "2023-01-02")],
    ["dates", "fct_usage", "lacks a period: 1 on 20230201", (lines) => lines.toSpliced(2, 1)],
    ["dates", "fct_usage_train", "outside", (lines) => [...lines, "1,20230601,5,5"]],
    ["nulls", "fct_usage", "seats is null", withCell(3, "")],
    ["columns", "dim_plan", "should be", (lines) => lines.with(0, "plan_id,title")],
    ["columns", "dim_plan", "wrong number of cells", (lines) => [...lines, "4,a,b"]],
    ["columns", "evt_export", "cannot be read", () => []],
  ])("the check of %s fails on %s: %s", async (check, table, message, damage) => {
    const validation = await validate(table, damage);
    expect(validation.issues).toContainEqual({
      check,
      table,
      severity: "error",
      message: expect.stringContaining(message),
    });
    expect(validationReport(simulation, validation)).toContain("Status: INVALID");
  });

  test("allows a null where values go missing, and only warns of an empty event table", async () => {
    expect((await validate("fct_usage", withCell(2, ""))).issues).toEqual([]);
    const report = validationReport(simulation, await validate("evt_export", (lines) => lines.slice(0, 1)));
    expect(report).toMatch(/Status: VALID \(0 errors, 1 warning\).*evt_export: It is empty/s);
  });
});
