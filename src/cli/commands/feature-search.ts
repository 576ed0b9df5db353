// The search for features on its own, as `transform` and `explain` run it.

import type { Command } from "commander";
import type { FeatureSearchReport, FoundFeature } from "../../automl/features/report.ts";
import { searchFeatures, withFeatures } from "../../automl/features/search.ts";
import { planRun, type RunPlan } from "../../automl/plan/index.ts";
import type { ReadOptions } from "../../data/read-options.ts";
import { readTable } from "../../data/read-table.ts";
import type { DataFile } from "../../data/readers/reader.ts";
import { loadPluginFiles, loadSource } from "../files.ts";
import { withFlagHint } from "../flags.ts";
import { openLanguageModel } from "../language-model.ts";
import { alignCells } from "../output.ts";
import { readRelatedTable } from "./feature-flags.ts";
import { droppedColumns, type RunFlags, resolveConfig } from "./run/flags.ts";

/** `features` are the given ones and the found ones. */
type Catalogue = Partial<FeatureSearchReport> & { features: FoundFeature[]; warnings: string[] };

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
