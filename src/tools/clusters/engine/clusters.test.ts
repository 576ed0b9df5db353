import { expect, test } from "vitest";
import { fileOf, open } from "../../../automl/testing/tables.ts";
import { readText } from "../../../data/testing/read-text.ts";
import { PROMPT_TOKENS } from "../../../llm/prompts/prompt-text.ts";
import { estimateTokens } from "../../../llm/tokens.ts";
import { sequence } from "../../../math/arrays.ts";
import { clusterFeatures, fitClusters } from "../../../ml/features/clusters/features.ts";
import { clusterSettingsSchema } from "../../../ml/features/clusters/settings.ts";
import { withTask } from "../../../ml/target.ts";
import { loadModel, saveModel } from "../../../model/file/index.ts";
import { alignColumns } from "../../../model/prediction/align.ts";
import { predictSource } from "../../../model/prediction/predict.ts";
import { estimateNamingCost, nameClusters } from "./cluster-names.ts";
import { exploreClusters } from "./explore.ts";
import { namingInputOf } from "./naming-input.ts";
import { THEMES, ticketRows } from "./testing/tickets.ts";

const csvOf = (rows) => `${rows.map((row) => row.join(",")).join("\n")}\n`;
const settings = clusterSettingsSchema.parse({ columns: ["subject", "body"], count: 3, dimensions: 6 });
const config = { target: "fate", models: ["Dummy"] };

async function explore(rows, more = {}) {
  const { plan } = await (await open(csvOf(rows))).workbench.prepare({ ...config, ...more }, {});
  return { plan, exploration: exploreClusters(plan, settings) };
}

async function promptsOf(story) {
  const prompts = [];
  const named = await nameClusters(async (schema, prompt) => {
    prompts.push(prompt);
    const reply = {
      name: "A name",
      description: "Words.",
      summary: "word ".repeat(300),
      narrative: "Odds of 77.7.",
    };
    return { value: schema.parse(reply) };
  }, story);
  return { prompts, named };
}

test("the explorer finds the themes and their outcome, and never reads the holdout", async () => {
  const rows = ticketRows(150);
  const { plan, exploration } = await explore(rows);
  const themes = exploration.clusters.map(({ terms }) =>
    THEMES.findIndex((words) => words.includes(terms[0])),
  );
  expect(themes.toSorted()).toEqual([0, 1, 2]);
  const billing = exploration.outcomes[0].contrasts[themes.indexOf(0)];
  expect(billing.inside).toBeGreaterThan(0.8);
  expect(billing.adjusted.holm).toBeLessThan(1e-9);
  expect(exploration.rows.clustered).toBe(120);

  const { table, holdout } = plan;
  const spoiled = (values, other) =>
    values.map((value, row) => (holdout.test.includes(row) ? other(value) : value));
  const changed = {
    ...plan,
    table: {
      ...table,
      columns: table.columns.map((each) =>
        each.codes ? { ...each, codes: spoiled(each.codes, () => 0) } : each,
      ),
    },
    rows: {
      target: withTask({ classes: 2, values: spoiled(plan.rows.target.values, (value) => 1 - value) }),
    },
  };
  expect(exploreClusters(changed, settings)).toEqual(exploration);
  expect(exploreClusters(plan, settings, holdout.train.slice(0, 20)).rows.clustered).toBe(100);
  expect(() => exploreClusters(plan, { ...settings, columns: ["fate"] })).toThrow("is what is predicted");
});

test("a number is one outcome, and each of many classes is one", async () => {
  const rows = ticketRows(90);
  expect((await explore(rows, { target: "items", task: "regression" })).exploration.outcomes).toMatchObject([
    { label: undefined },
  ]);
  const { outcomes } = (await explore(rows, { target: "items", task: "classification" })).exploration;
  expect(outcomes).toHaveLength(9);
  for (const { p, adjusted } of outcomes[0].contrasts) expect(adjusted.bonferroni).toBe(Math.min(1, p * 27));
});

test("names are written blind to the outcome, which only the narrative sees", async () => {
  const [header, ...rows] = ticketRows(90);
  const marked = [header.with(3, "canary column"), ...rows.map((row) => row.with(3, `canary ${row[3]}`))];
  const { exploration } = await explore(marked, { target: "canary column" });
  const [outcome] = exploration.outcomes;
  const request = { ...exploration, target: "canary column", share: ["labels"], outcome, correction: "holm" };
  const { prompts, named } = await promptsOf(namingInputOf(request));
  const narrative = prompts.pop();
  expect(narrative.user).toMatch(/canary column.*canary escalated/);
  expect(JSON.stringify(prompts)).not.toContain("canary");
  expect(named.narrative.unsupported).toEqual(["77.7"]);

  const other = await promptsOf(
    namingInputOf({
      ...request,
      share: [],
      outcome: { ...outcome, contrasts: outcome.contrasts.toReversed() },
    }),
  );
  expect(other.prompts.pop().user).not.toContain("canary escalated");
  expect(other.prompts).toEqual(prompts);
});

test("texts that outgrow the context are summarised until they fit, as the preview expects", async () => {
  const examples = Array.from({ length: 180 }, (_, at) => `text${at}x ${"12345 ".repeat(17)}`);
  const story = {
    sources: ["body"],
    clusters: [{ terms: ["a"], examples }],
    outcome: { about: "", findings: [""] },
  };
  const { prompts } = await promptsOf(story);
  const sizes = prompts.map(({ system, user }) => estimateTokens(`${system}\n${user}`));
  expect(Math.max(...sizes)).toBeLessThanOrEqual(PROMPT_TOKENS);
  expect(JSON.stringify(prompts).match(/text\d+x/g)).toHaveLength(180);
  expect(
    prompts.some(({ system, user }) => system.startsWith("Summarise") && user.includes("Summary of")),
  ).toBe(true);
  expect((await estimateNamingCost(story)).calls).toBe(prompts.length);
});

test("a text with no known word has missing features, and no text at all gives none", async () => {
  const rows = [...ticketRows(60), ["", "", 1, "closed"], ["zebra", "", 1, "closed"]];
  const { table } = await readText(csvOf(rows));
  const fitted = fitClusters(table, { ...settings, logDensity: true }, sequence(60), 1);
  const features = clusterFeatures(fitted, table, Int32Array.of(0, 60, 61));
  expect(features.map(({ values }) => [...values].map(Number.isNaN))).toEqual(
    Array(4).fill([false, true, true]),
  );
  expect(clusterFeatures(fitClusters(table, settings, Int32Array.of(60, 61), 1), table, sequence(3))).toEqual(
    [],
  );
});

test.each([
  ["DecisionTree", "mixture"],
  ["LogisticRegression", "kmeans"],
])("%s learns from %s features, and its saved model replays them", async (name, method) => {
  const { run } = await open(csvOf(ticketRows(90)));
  const given = {
    ...config,
    models: [name],
    folds: 2,
    tune: false,
    ensemble: false,
    preprocess: { clusters: { ...settings, method } },
  };
  const model = loadModel(saveModel((await run(given)).model));
  const { features } = model.predictor.members[0][0];
  expect(features.clusters.count).toBe(3);
  expect(features.names.filter((each) => each.startsWith("cluster "))).toHaveLength(3);
  const { predictions } = await predictSource(model, fileOf(csvOf(ticketRows(30, 2))));
  const right = sequence(30).filter((row) => predictions.values[2 * row + 1] > 0.5 === (row % 3 === 0));
  expect(right.length).toBeGreaterThan(24);
  await expect(run({ ...given, drop: ["body"] })).rejects.toThrow('made from "body"');
});

test("a file that lacks a model's embeddings is told where to get them", () => {
  expect(() =>
    alignColumns({ rows: 0, columns: [] }, ['Embedding 1/2 of "body" by openai:small'], []),
  ).toThrow('embeddings of "body" by small (openai), which only the page makes');
});
