// Saves a small model of each kind that no format has a fixture of, and a few that show what the current format
// added. Existing fixtures stay as they are.

import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { fileOf, shop, shopConfig } from "../../automl/testing/tables.ts";
import { predict, run, saveModel } from "../../index.ts";
import { models } from "../../ml/models/index.ts";
import { tagsOf } from "../../ml/models/tags.ts";
import { MODEL_FORMAT_VERSION } from "../file/index.ts";

const folder = new URL(`./fixtures/v${MODEL_FORMAT_VERSION}/`, import.meta.url);
const [rowsFile, expectedFile] = ["rows.csv", "expected.json"].map((name) => new URL(name, folder));
/** Ages that carry a line past the data, and below the target's bound. */
const UNUSUAL_ROWS = "5,200,pro,town 1,2031-01-01,,,\n6,-300,basic,town 2,2024-01-01,,,\n";
mkdirSync(folder, { recursive: true });
if (!existsSync(rowsFile)) writeFileSync(rowsFile, shop(4, 2) + UNUSUAL_ROWS);
const expected = existsSync(expectedFile) ? JSON.parse(readFileSync(expectedFile, "utf8")) : {};

const covered = readdirSync(new URL("..", folder), { recursive: true }).map((path) =>
  basename(path, ".tabfit"),
);

const SMALL = { n_estimators: 5, iterations: 5, hidden_layer_sizes: [8] };
const TARGETS = { classification: "tier", regression: "spend" };
const entry = (name, params) => ({ models: [{ name, params }] });
const cases = [
  ...models.all().flatMap((model) => {
    const { name, tasks, params } = model;
    const small = Object.fromEntries(
      Object.entries({ ...SMALL, ...(tagsOf(model).boosted && { max_iter: 5 }) }).filter(
        ([key]) => key in params,
      ),
    );
    return tasks.map((task) => [
      `${name}-${task}`,
      TARGETS[task],
      { ...entry(name, small), sampleRows: 80, drop: [...shopConfig(TARGETS[task]).drop, "city", "joined"] },
    ]);
  }),
  [
    "Ridge-isotonic-pca",
    "churn",
    { ...entry("Ridge", { calibration: "isotonic" }), preprocess: { pca: 4, encode: "target" } },
  ],
  [
    "KNeighbors-weighted-selected",
    "churn",
    { ...entry("KNeighbors", { class_weight: "balanced" }), preprocess: { select: 3, scale: "quantile" } },
  ],
  ["Ridge-log-ordinal", "spend", { ...entry("Ridge", { target_transform: "log" }), preprocess: false }],
  [
    "Ensemble-greedy",
    "spend",
    {
      models: [
        "Ridge",
        "KNeighbors",
        { name: "LightGBM", params: { max_leaf_nodes: 3, learning_rate: 0.5 } },
      ],
    },
  ],
  [
    "Ensemble-stacking",
    "tier",
    { models: ["LogisticRegression", "LinearDiscriminantAnalysis"], ensemble: "stacking" },
  ],
  ["KNeighbors-calibrated-threshold", "churn", { ...entry("KNeighbors", {}), metric: "recall_macro" }],
  ["Ridge-quantile-target", "spend", entry("Ridge", { target_transform: "quantile" })],
  ["Ridge-bounds-trend", "spend", { ...entry("Ridge", {}), time: "joined" }],
  ["LogisticRegression-cell-formats", "churn", entry("LogisticRegression", {})],
  ["Ridge-intervals", "spend", entry("Ridge", {})],
  ["LogisticRegression-drift-grouped", "churn", { ...entry("LogisticRegression", {}), group: "city" }],
  ...["LogisticRegression", "KNeighbors"].map((name) => [
    `${name}-text`,
    "churn",
    { ...entry(name, {}), read: { kinds: ["city", "plan"].map((column) => ({ column, kind: "text" })) } },
  ]),
  ...["mixture", "kmeans"].map((method) => [
    `Ridge-${method}`,
    "spend",
    {
      ...entry("Ridge", {}),
      preprocess: {
        clusters: { columns: ["plan", "city"], method, count: 3, dimensions: 4, covariance: "full" },
      },
    },
  ]),
  [
    "Ridge-runner-up",
    "spend",
    { models: ["LinearRegression", { name: "Ridge", params: { alpha: 300 } }], ensemble: false },
  ],
];

for (const [name, target, config] of cases.filter(([each]) => !covered.includes(each))) {
  // By a ranking metric or the mean error, any model that learns at all is delivered before the dummy.
  const metric = target === "spend" ? "explained_variance" : "roc_auc";
  const {
    result,
    model: winner,
    trainRow,
  } = await run(
    fileOf(shop(200)),
    shopConfig(target, { metric, ...config, tune: false, folds: 3, testSize: 0.05 }),
  );
  const model = name.endsWith("-runner-up") ? await trainRow(result.leaderboard[1].id) : winner;
  if (!name.startsWith(`${model.info.model}-`)) throw new Error(`${name} lost to ${model.info.model}.`);
  writeFileSync(new URL(`${name}.tabfit`, folder), saveModel(model));
  const { values, probabilities, intervals } = await predict(model, fileOf(readFileSync(rowsFile)));
  expected[name] = probabilities?.flat() ?? [
    ...values,
    ...(intervals?.low ?? []),
    ...(intervals?.high ?? []),
  ];
}
writeFileSync(expectedFile, `${JSON.stringify(expected)}\n`);
