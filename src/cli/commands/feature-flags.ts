// The flags of feature engineering, which `run`, `transform` and `explain` share.
import type { Command } from "commander";
import type { Config } from "../../automl/config.ts";
import { ENGINES, SELECTION_METHODS, searchSchema } from "../../automl/feature-settings.ts";
import { InputError } from "../../data/input-error.ts";
import { readTable } from "../../data/read-table.ts";
import type { Table } from "../../data/table.ts";
import { quote } from "../../format/index.ts";
import { loadSource } from "../files.ts";
import { commaList, repeatable, toNumber, withoutUndefined } from "../flags.ts";
import { appendDefaults } from "../help-text.ts";

export interface FeatureFlags {
  feature?: string[];
  engineer?: boolean;
  engines?: string;
  select?: string;
  maxFeatures?: number;
  entity?: string;
  gate?: boolean;
  related?: string;
  key?: string;
  relatedKey?: string;
  relatedTime?: string | false;
  asOf?: string;
}

export function addFeatureFlags(command: Command): Command {
  const defaults = searchSchema.parse({});
  const engines = defaults.engines.length === ENGINES.length ? "all" : defaults.engines.join(",");
  command
    .optionsGroup("Engineered features:")
    .option(
      "--feature <name=formula>",
      'add a column, such as "density=mass / volume" (repeatable)',
      repeatable,
    )
    .option(
      "--engines <names>",
      `where the search looks, separated by commas: ${ENGINES.join(", ")} (default: ${engines})`,
    )
    .option("--select <method>", `what ranks the candidates: ${SELECTION_METHODS.join(", ")}`)
    .option("--max-features <n>", "the most that the search adds", toNumber)
    .option("--entity <column>", "with --time, whose history a row belongs to (default: guessed)")
    .option("--no-gate", "keep the selected features even if cross-validation does not improve")
    .option("--related <file>", "a second table, whose rows are summarised for each row")
    .option("--key <column>", "the column that both tables have")
    .option("--related-key <column>", "the key's name in the second table, if it differs")
    .option("--related-time <column>", "when its rows happened (default: its first date column)")
    .option("--no-related-time", "count all its rows, whenever they happened")
    .option("--as-of <column>", "count only its rows from before this (default: --time)");
  return appendDefaults(command, { ...defaults, select: defaults.method });
}

function parseFeature(text: string): { name: string; formula: string } {
  const [, name, formula] = /^([^=]+)=(?!=)(.*)$/s.exec(text) ?? [];
  if (name === undefined)
    throw new InputError(
      `--feature takes a name and a formula, such as "density=mass / volume", not ${quote(text)}.`,
    );
  return { name, formula: formula.trim() };
}

/** The configuration's feature settings, overridden by the flags. Any search flag turns the search on. */
export function parseFeatureFlags(flags: FeatureFlags, config: Config): Record<string, unknown> {
  const { feature, engines, select, maxFeatures, entity, key, relatedKey, relatedTime, asOf } = flags;
  const search = withoutUndefined({
    engines: engines === undefined ? undefined : commaList(engines),
    method: select,
    maxFeatures,
    entity,
    gate: flags.gate === false ? false : undefined,
  });
  const link = { ...config.related, ...withoutUndefined({ key, relatedKey, time: relatedTime, asOf }) };
  const isLinked = Object.keys(link).length > 0;
  if (isLinked && flags.related === undefined)
    throw new InputError("Name the second table's file.", "related");
  if (isLinked && link.key === undefined)
    throw new InputError("Name the column that both tables have.", "key");
  const searches = flags.engineer || Object.keys(search).length > 0;
  return withoutUndefined({
    features: feature && [...(config.features ?? []), ...feature.map(parseFeature)],
    engineer: searches
      ? { ...(typeof config.engineer === "object" && config.engineer), ...search }
      : undefined,
    related: isLinked ? link : undefined,
  });
}

export async function readRelatedTable({ related }: FeatureFlags): Promise<Table | undefined> {
  if (related === undefined) return undefined;
  try {
    return (await readTable((await loadSource(related)).file)).table;
  } catch (error) {
    throw error instanceof InputError
      ? new InputError(`In the second table: ${error.message}`, "related")
      : error;
  }
}
