// The search for features on its own, as `transform` and `explain` run it.

import type { Command } from "commander";
import type { Engineering, FoundFeature } from "../../automl/features/report.ts";
import { searchFeatures, withFeatures } from "../../automl/features/search.ts";
import { planRun, type RunPlan } from "../../automl/plan/index.ts";
import { EFFORT_NAMES } from "../../automl/schedule/effort.ts";
import type { ReadOptions } from "../../data/read-options.ts";
import { readTable } from "../../data/read-table.ts";
import type { DataFile } from "../../data/readers/reader.ts";
import { TASK_KINDS } from "../../ml/target.ts";
import { loadPluginFiles, loadSource } from "../files.ts";
import { addReadFlags, repeatable, toNumber, withFlagHint } from "../flags.ts";
import {
  appendDefaults,
  CONFIG_DEFAULTS,
  choicesWithDefault,
  formatChoices,
  LEAKAGE_CHOICES,
} from "../help-text.ts";
import { openLanguageModel } from "../language-model.ts";
import { alignCells } from "../output.ts";
import { addFeatureFlags, readRelatedTable } from "./feature-flags.ts";
import { addLanguageModelFlags, droppedColumns, type RunFlags, resolveConfig } from "./run/flags.ts";

export function addSearchFlags(command: Command): Command {
  command
    .option("--target <column>", "the column that the features should help to predict")
    .option("--config <file>", "a run's settings as JSON; flags override them")
    .option("--task <name>", formatChoices(TASK_KINDS))
    .option("--metric <name>", "what judges whether the features help")
    .option("--drop <columns>", "build nothing from these, separated by commas (repeatable)", repeatable)
    .option("--group <column>", "keep each group on one side of every split")
    .option("--time <column>", "the order of the rows, for lags and rolling statistics")
    .option("--leakage <action>", `for a feature that seems to give the target away: ${LEAKAGE_CHOICES}`)
    .option(
      "--effort <name>",
      `${choicesWithDefault(EFFORT_NAMES, CONFIG_DEFAULTS.effort)}: how many rows the search samples`,
    )
    .option("--seed <n>", "the random seed", toNumber)
    .option("--no-engineer", "do not search; use only the features that are given");
  appendDefaults(command, CONFIG_DEFAULTS);
  return addLanguageModelFlags(addFeatureFlags(addReadFlags(command)), "suggests features");
}

/** `features` are the given ones and the found ones. */
type Catalogue = Partial<Engineering> & { features: FoundFeature[]; warnings: string[] };

/** `beforeReading` may throw to reject the file. */
export async function searchFile(
  name: string,
  command: Command,
  beforeReading?: (file: DataFile, options: ReadOptions) => Promise<void>,
): Promise<{ file: DataFile; plan: RunPlan; catalogue: Catalogue }> {
  const flags = command.opts<RunFlags>();
  await loadPluginFiles(flags.plugin);
  const languageModel = openLanguageModel(flags);
  const { file, target, ignore } = await loadSource(name);
  const settings = await resolveConfig(command, target);
  await beforeReading?.(file, settings.read);
  const related = await readRelatedTable(flags);
  const { table, notices } = await readTable(file, settings.read);
  const drop = droppedColumns(table, flags, settings, ignore);
  const given = planRun(table, { ...settings, drop }, { related });
  const { signal } = new AbortController();
  const found = flags.engineer ? await searchFeatures(given, { languageModel, signal }) : undefined;
  const plan = found ? planRun(table, withFeatures(given.config, found.features), { related }) : given;
  const names = new Set(plan.engineered.features.map((feature) => feature.name));
  const warnings = [...notices, ...plan.notices].map(withFlagHint).concat(found?.warnings ?? []);
  // Each feature carries its search's holdout key, so that a run on another split can warn of leakage.
  const features = (plan.engineered.describe(names)?.features ?? []).map((feature) => ({
    ...feature,
    holdout: plan.config.features?.find((each) => each.name === feature.name)?.holdout,
  }));
  return {
    file,
    plan,
    catalogue: { ...found, features, warnings },
  };
}

export function describeEngineering(found: Pick<Catalogue, "features" | "summary"> | undefined): string[] {
  if (!found) return [];
  const { features, summary } = found;
  const lines =
    features.length > 0 ? alignCells(features.map(({ name, formula }) => [` ${name}`, formula])) : [];
  return ["", ...(summary ? [summary] : []), ...lines];
}
