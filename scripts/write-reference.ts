// Writes docs/reference.md from the definitions. With --check, fails if the file is out of date instead.
import { readFileSync, writeFileSync } from "node:fs";
import { wrapperParams } from "../src/ml/models/wrappers/params.ts";
import { describeValues, type Param } from "../src/ml/search/params.ts";
import { describeCatalogue, type ModelDescription } from "../src/workbench/catalogue.ts";

const PATH = "docs/reference.md";
const { models, metrics } = describeCatalogue();

const code = (text: string): string => `\`${text}\``;
const table = (rows: string[][]): string =>
  [rows[0], rows[0].map(() => "---"), ...rows.slice(1)].map((cells) => `| ${cells.join(" | ")} |`).join("\n");

function parameterTable(params: [string, Param][]): string {
  return table([
    ["Parameter", "Default", "Takes", "Grid", "Meaning"],
    ...params.map(([name, param]) => [
      [name, ...(param.aliases ?? [])].map(code).join(", "),
      code(JSON.stringify(param.default)),
      describeValues(param),
      param.grid?.map((value) => JSON.stringify(value)).join(", ") ?? "",
      param.about,
    ]),
  ]);
}

function modelSection({ name, about, aliases, tasks, defaultFor, params }: ModelDescription): string {
  const others = aliases.filter((alias) => !/(Classifier|Regressor)$/.test(alias));
  const facts = [
    `For ${tasks.join(" and ")}.`,
    defaultFor.length > 0
      ? `In the default run${defaultFor.length < tasks.length ? ` for ${defaultFor[0]}` : ""}.`
      : "",
    others.length > 0 ? `Also called ${others.map(code).join(", ")}.` : "",
  ];
  const own = Object.entries(params).filter(
    ([, param]) => !Object.values<Param>(wrapperParams).includes(param),
  );
  return `### ${name}\n\n${about} ${facts.filter(Boolean).join(" ")}\n\n${parameterTable(own)}`;
}

const text = `${[
  "# Metrics and model parameters",
  "Generated from the definitions by `npm run docs`. [models.md](models.md) says how the models differ from their namesakes.",
  "## Metrics",
  table([
    ["Name", "For", "Better", "Meaning"],
    ...metrics.map(({ name, aliases = [], problems, higherIsBetter, about }) => [
      [name, ...aliases].map(code).join(", "),
      problems.join(", "),
      higherIsBetter ? "higher" : "lower",
      about,
    ]),
  ]),
  "## Parameters of every model",
  parameterTable(Object.entries(wrapperParams)),
  "## Models",
  ...models.map(modelSection),
].join("\n\n")}\n`;

if (!process.argv.includes("--check")) writeFileSync(PATH, text);
else if (readFileSync(PATH, "utf8").replaceAll("\r\n", "\n") !== text)
  throw new Error(`${PATH} is out of date. Run \`npm run docs\`.`);
