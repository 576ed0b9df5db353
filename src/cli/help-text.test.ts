import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { z } from "zod";
import { configSchema } from "../automl/config.ts";
import { searchSchema } from "../automl/feature-settings.ts";
import { readOptionsSchema } from "../data/read-options.ts";
import { resolveConfig } from "./commands/run/flags.ts";
import { createProgram } from "./program.ts";
import { workspace } from "./testing/tabfit.ts";

const { folder } = workspace();
const COMMANDS = ["run", "transform", "explain"];

const commandOf = async (name, create = createProgram) =>
  (await create(import.meta.url)).commands.find((command) => command.name() === name);

/** Each flag that takes a value, with its help and the JSON Schema of its setting. */
function settingFlags(command, config = configSchema) {
  const { method, ...search } = searchSchema.shape;
  const shape = { ...config.shape, ...readOptionsSchema.shape, ...search, select: method };
  return command.options
    .filter((option) => option.required && option.attributeName() in shape)
    .map((option) => ({
      flag: option.long,
      help: option.description,
      schema: z.toJSONSchema(shape[option.attributeName()], { io: "input", unrepresentable: "any" }),
    }));
}

const statedDefault = (help) => (/\(default: (.+)\)/.exec(help) ?? /([\w-]+) \(default\)/.exec(help))?.[1];

function expectDefaultsStated(flags) {
  const defaulted = flags.filter(({ schema }) => ["number", "string"].includes(typeof schema.default));
  expect(defaulted.length).toBeGreaterThanOrEqual(5);
  for (const { flag, help, schema } of defaulted)
    expect(statedDefault(help), flag).toBe(String(schema.default));
}

afterEach(() => vi.doUnmock("../automl/config.ts"));

test.each(COMMANDS)("the help of %s states the schemas' defaults and choices", async (name) => {
  const flags = settingFlags(await commandOf(name));
  expectDefaultsStated(flags);
  expect(flags.find(({ flag }) => flag === "--target").help).not.toContain("default");
  const choices = flags.flatMap(({ flag, help, schema }) =>
    [schema, schema.items, ...(schema.anyOf ?? [])].flatMap((part) =>
      (part?.enum ?? []).map((choice) => ({ flag, help, choice })),
    ),
  );
  expect(choices.length).toBeGreaterThan(20);
  for (const { flag, help, choice } of choices) expect(help, flag).toContain(choice);
});

test("the help follows a change of the schema's defaults", async () => {
  const changes = Object.entries(configSchema.parse({ target: "" }))
    .filter(([, value]) => typeof value === "number")
    .map(([key, value]) => [key, z.number().default(value + 7)]);
  const changed = configSchema.extend({
    ...Object.fromEntries(changes),
    effort: configSchema.shape.effort.unwrap().default("quick"),
    leakage: configSchema.shape.leakage.unwrap().default("off"),
    selector: z.string().default("stability"),
    tieTest: configSchema.shape.tieTest.unwrap().default("wilcoxon"),
  });
  vi.resetModules();
  vi.doMock("../automl/config.ts", async (original) => ({ ...(await original()), configSchema: changed }));
  const program = await import("./program.ts");
  for (const name of COMMANDS)
    expectDefaultsStated(settingFlags(await commandOf(name, program.createProgram), changed));
});

test("a flag overrides --config only when it is given, even with the default's value", async () => {
  const file = join(folder, "config.json");
  const settings = {
    ...{ target: "y", folds: 3, seed: 7, effort: "quick", tune: false, ensemble: "voting" },
    engineer: { maxFeatures: 2, method: "chi2", gate: false },
    read: { tidy: false, decimal: "," },
  };
  writeFileSync(file, JSON.stringify(settings));
  const configWith = async (...flags) => {
    const command = await commandOf("run");
    command.parseOptions(["--config", file, ...flags]);
    return resolveConfig(command, undefined);
  };
  expect(await configWith()).toMatchObject(settings);
  expect(await configWith("--folds", "5", "--max-features", "10")).toMatchObject({
    ...settings,
    folds: 5,
    engineer: { ...settings.engineer, maxFeatures: 10 },
  });
});
