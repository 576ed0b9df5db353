// Adapts one table's setup to another reading or a corrected copy of it, and reports what was lost.
import { hashKey } from "@tanstack/react-query";
import type { Config } from "../../automl/config.ts";
import type { ReadOptions } from "../../data/read-options.ts";
import { quote, quoteSome } from "../../format/index.ts";
import { chosenOptions } from "./inherit-options.ts";
import { matchColumns } from "./match-columns.ts";
import { mapColumnSettings, TARGET_SETTINGS } from "./setup.ts";
import type { ExtraFiles, OpenTable, Workspace } from "./workspace.ts";

/** All that the user chose for a table, without the table. */
export interface TableSetup extends ExtraFiles {
  file: { name: string; size: number };
  columns: string[];
  options: ReadOptions;
  config: Config;
}

/** Tells the user what a copy inherited. */
export interface CarryOver {
  summary: string;
  warnings: string[];
}

type Table = Pick<OpenTable, "file" | "columns" | "options" | "defaults">;

/** `matches` maps old column names to the table's. `lost` describes the settings that named a column it lacks. */
export function fitConfig(
  requested: Partial<Config>,
  defaults: Config,
  matches: ReadonlyMap<string, string>,
): { config: Config; lost: string[] } {
  const config = { ...defaults, ...requested };
  const lost: string[] = [];
  const features = new Set(config.features?.map(({ name }) => name));
  const find = (name: string): string | undefined =>
    matches.get(name) ?? (features.has(name) ? name : undefined);
  const matchOne = (role: string, name: string | undefined): string | undefined => {
    if (name === undefined) return undefined;
    if (find(name) === undefined) lost.push(`${quote(name)} (${role})`);
    return find(name);
  };
  const matchAll = (choice: string, names: string[]): string[] => {
    const absent = names.filter((name) => find(name) === undefined);
    if (absent.length > 0) lost.push(`${quoteSome(absent)} (${choice})`);
    return names.flatMap((name) => find(name) ?? []);
  };
  // The settings that use this keep a missing column, so that the setup is refused with a reason and can be corrected.
  const renamed = (name: string): string => find(name) ?? name;
  const { related, engineer, preprocess } = config;

  const matchedTarget = matchOne("the target", requested.target);
  const target = matchedTarget ?? defaults.target;
  const fitted: Config = {
    ...config,
    ...(matchedTarget === undefined && TARGET_SETTINGS),
    target,
    ...mapColumnSettings(config, target, matchOne),
    drop: matchAll("left out", config.drop),
    keep: matchAll("ticked for use", config.keep),
  };
  if (related) {
    const { key, asOf, relatedKey } = related;
    // The second table still has the old name.
    const otherKey = renamed(key) === key ? relatedKey : (relatedKey ?? key);
    fitted.related = { ...related, key: renamed(key), relatedKey: otherKey, asOf: asOf && renamed(asOf) };
  }
  if (typeof engineer === "object" && engineer.entity)
    fitted.engineer = { ...engineer, entity: renamed(engineer.entity) };
  if (typeof preprocess === "object" && preprocess.clusters) {
    const { clusters } = preprocess;
    fitted.preprocess = { ...preprocess, clusters: { ...clusters, columns: clusters.columns.map(renamed) } };
  }
  return { config: fitted, lost };
}

const OPTION_LABELS: Partial<Record<string, string>> = {
  decimal: "decimal mark",
  headerRow: "header row",
  footerRows: "footer rows",
  tidy: "tidying",
  dateOrder: "date order",
  missing: "missing markers",
};

function describeOption([option, value]: [string, unknown]): string {
  const shown = typeof value === "number" ? value : value === false ? "off" : quote(String(value));
  return `${OPTION_LABELS[option] ?? option} ${shown}`;
}

const optionsSet = ({ kinds: _kinds, ...options }: ReadOptions): [string, unknown][] =>
  Object.entries(options).filter(([, value]) => value !== undefined);

const kindColumns = ({ kinds = [] }: ReadOptions): string[] => kinds.map(({ column }) => column);

function carryTestFile(
  { testFile, file: before }: TableSetup,
  { name, blob }: Table["file"],
): File | undefined {
  const isFile = (file: TableSetup["file"]): boolean =>
    testFile?.name === file.name && testFile.size === file.size;
  // Another sheet of the same workbook, which has been corrected with it.
  if (isFile(before)) return new File([blob], name);
  return isFile({ name, size: blob.size }) ? undefined : testFile;
}

/** Names the choices that would do most harm if they were wrong for the new file. */
function describeInherited(
  from: string,
  { config, testFile }: Omit<Workspace, "table">,
  options: ReadOptions,
): string {
  const [reading, kinds] = [optionsSet(options), kindColumns(options)];
  return [
    `Your setup from ${quote(from)} was kept, as this file has mostly the same columns.`,
    `The target is ${quote(config.target)}.`,
    config.drop.length > 0 && `Left out: ${quoteSome(config.drop)}.`,
    kinds.length > 0 && `Kinds set for: ${quoteSome(kinds)}.`,
    reading.length > 0 && `Read with: ${reading.map(describeOption).join(", ")}.`,
    testFile && `Test file: ${quote(testFile.name)}.`,
  ]
    .filter(Boolean)
    .join(" ");
}

/** `table` is a copy of the previous one, and has been read with those of its options that suit it. */
export function carryOver(previous: TableSetup, table: Table): Omit<Workspace, "table"> {
  const names = table.columns.map(({ name }) => name);
  const matches = matchColumns(previous.columns, names);
  // Permission to send cells to a language model was given for the other file.
  const { config, lost } = fitConfig({ ...previous.config, share: [] }, table.defaults, matches);
  const testFile = carryTestFile(previous, table.file);
  if (!testFile) config.testRead = undefined;
  const setup = {
    config,
    testFile,
    benchmarkFile: previous.benchmarkFile,
    relatedFile: previous.relatedFile,
  };

  const warnings: string[] = [];
  const warn = (items: readonly unknown[], message: string): unknown =>
    items.length > 0 && warnings.push(message);
  warn(
    lost,
    `This file lacks columns that your setup named, so those choices were not kept: ${lost.join("; ")}.`,
  );
  const withKind = kindColumns(table.options);
  const lostKinds = kindColumns(previous.options).filter(
    (name) => !withKind.some((each) => each === matches.get(name)),
  );
  warn(lostKinds, `The kind that you set could not be kept for ${quoteSome(lostKinds)}.`);
  const used = new Map(optionsSet(table.options));
  const lostOptions = optionsSet(chosenOptions(previous.options)).filter(([option]) => !used.has(option));
  warn(
    lostOptions,
    `These reading options were not kept, as they do not suit this file: ${lostOptions.map(describeOption).join(", ")}.`,
  );
  if (previous.testFile && !testFile) warnings.push("This file was your test file, so the setup has none.");
  warn(
    previous.config.share,
    "Your choice of what a language model may see was not kept. Choose again for this file.",
  );

  const isDefault =
    hashKey([config]) === hashKey([table.defaults]) &&
    used.size + withKind.length + warnings.length === 0 &&
    !(testFile ?? setup.benchmarkFile ?? setup.relatedFile);
  if (isDefault) return setup;
  // A new column may be a left-out one under another name.
  const matched = new Set(matches.values());
  const added = names.filter((name) => !matched.has(name));
  warn(
    added,
    `New in this file: ${quoteSome(added)}. Check in Setup whether to use ${added.length > 1 ? "them" : "it"}.`,
  );
  return {
    ...setup,
    carryOver: { summary: describeInherited(previous.file.name, setup, table.options), warnings },
  };
}
