import type { Command } from "commander";
import { loadModel } from "../../experiment/model-file/index.ts";
import { loadPlugins } from "../../experiment/plugins.ts";
import { pluginUrls, readBytes } from "../files.ts";
import type { ReadFlags } from "../flags.ts";
import { printJson } from "../output.ts";
import { addSearchFlags, searchFile } from "./feature-search.ts";

export function addExplain(program: Command): void {
  const command = program
    .command("explain")
    .description(
      "print the catalogue of features as JSON: those found for a table, or those of a saved model",
    )
    .argument("<file>", "a path, a URL, openml:ID or a .tabfit file");
  addSearchFlags(command).action(async (name: string, flags: ReadFlags) => {
    if (!name.toLowerCase().endsWith(".tabfit"))
      return printJson((await searchFile(name, command)).catalogue);
    await loadPlugins(pluginUrls(flags.plugin));
    printJson({ features: [], ...loadModel(await readBytes(name)).info.derivation, warnings: [] });
  });
}
