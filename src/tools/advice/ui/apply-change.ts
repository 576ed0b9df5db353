// Applies one suggested change to the current setup.

import type { Config } from "../../../automl/config.ts";
import { InputError } from "../../../data/input-error.ts";
import { listChoices, modelsFor, modelsSetting } from "../../../ui/store/model-choices.ts";
import { readAgain } from "../../../ui/store/opening.ts";
import { configure } from "../../../ui/store/setup.ts";
import { runFilesOf, useWorkspace, type Workspace } from "../../../ui/store/workspace.ts";
import type { Catalogue } from "../../../workbench/catalogue.ts";
import type { SetupChange } from "../engine/setup-changes.ts";

async function settingsFor(
  change: Exclude<SetupChange, { type: "kind" }>,
  workspace: Workspace,
  catalogue: Catalogue,
): Promise<Partial<Config>> {
  const { table, config } = workspace;
  if (change.type === "sampling") return change.settings;
  if (change.type === "leak") {
    const others = (names: string[]): string[] => names.filter((name) => name !== change.column);
    return { drop: [...others(config.drop), change.column], keep: others(config.keep) };
  }
  if (change.type === "preprocessing") {
    const own = typeof config.preprocess === "object" && config.preprocess;
    return { preprocess: { ...table.defaults.preprocess, ...own, ...change.settings } };
  }
  const { plan, entries } = await table.worker.setup(config, runFilesOf(workspace));
  const choices = listChoices(config, entries, modelsFor(catalogue, plan.task));
  const others = choices.filter(({ name }) => name !== change.name);
  if (!change.use && others.length === 0) throw new InputError(`${change.name} is the only model left.`);
  if (change.use && others.length < choices.length) return {};
  return modelsSetting(config, change.use ? [...choices, { name: change.name, params: {} }] : others);
}

/** Rejects, and changes nothing, if the engine would refuse the new setup. */
export async function applyChange(change: SetupChange, catalogue: Catalogue): Promise<void> {
  const { workspace } = useWorkspace.getState();
  if (!workspace) return;
  const { table, config } = workspace;
  if (change.type === "kind") {
    const { column, kind } = change;
    if (useWorkspace.getState().live)
      throw new InputError("Reading the file again would end the run. Wait for it.");
    const others = table.options.kinds?.filter((each) => each.column !== column) ?? [];
    await readAgain(table, { ...table.options, kinds: [...others, { column, kind }] });
    if (useWorkspace.getState().workspace?.table === table)
      throw new InputError("The file was not read again.");
    return;
  }
  const settings = await settingsFor(change, workspace, catalogue);
  await table.worker.setup({ ...config, ...settings }, runFilesOf(workspace));
  if (useWorkspace.getState().workspace !== workspace)
    throw new InputError("The setup changed meanwhile. Try again.");
  configure(settings);
}
