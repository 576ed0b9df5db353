import { expect, test } from "vitest";
import { runOn } from "../../../automl/testing/tables.ts";
import { compareFaults, rankInputs, simulationRunConfig } from "./comparison.ts";
import { FAULT_KINDS } from "./config/constants.ts";
import { TEMPLATES } from "./config/templates.ts";
import { simulationOf, templateWith } from "./testing/simulations.ts";
import { writeTrainingTable } from "./write-simulation.ts";

// Each fault on one template in turn, and with the linear model alone, which keeps this quick.
test.each(FAULT_KINDS.map((fault, at) => [fault, TEMPLATES[at % TEMPLATES.length].name]))(
  "the diagnosis finds what was planted: %s in %s",
  async (fault, template) => {
    const { file, truth } = await writeTrainingTable(templateWith(template, { training: { fault } }));
    const settings = simulationRunConfig(truth);
    const { result } = await runOn(await file.blob.text(), {
      ...settings,
      models: settings.models.slice(0, 1),
    });
    const { match, others } = compareFaults(truth, result);
    if (fault === "none") expect(others).toEqual([]);
    else expect(match?.kind).toBe(fault);
  },
);

test("a leak elsewhere is not the planted one", () => {
  const finding = { kind: "data_leakage", columns: ["other"] };
  const truth = { planted: { fault: "data_leakage", columns: ["review"] } };
  expect(compareFaults(truth, { diagnosis: [finding], checks: [] })).toEqual({ others: [finding] });
});

test("inputs have their true roles, and are ranked by the sum of their columns", async () => {
  const { truth } = await writeTrainingTable(
    simulationOf({
      entities: { count: 5 },
      metrics: [
        { name: "y", follows: ["near", { source: "apart", weight: 0 }] },
        { name: "near", follows: ["far"] },
        { name: "far" },
        { name: "after", follows: ["y"] },
        { name: "beside" },
        { name: "tied", follows: [] },
        { name: "apart", follows: [] },
      ],
      correlations: [{ between: ["tied", "near"], value: 0.5 }],
      training: { target: "y" },
    }),
  );
  expect(truth.inputs.map(({ role }) => role)).toEqual([
    "driver",
    "indirect",
    "effect",
    "companion",
    "companion",
    "unrelated",
  ]);
  const ranked = (measured) =>
    rankInputs(truth, { columns: Object.entries(measured).map(([column, mean]) => ({ column, mean })) });
  expect(ranked({ near_mean: 2, near_last: 2, far_mean: 3 })).toMatchObject({ expected: 1, found: 1 });
  expect(ranked({ near_mean: 2, far_mean: 3 }).found).toBe(0);
  expect(ranked({}).found).toBe(0);
});
