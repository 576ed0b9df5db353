import type { Command } from "commander";
import { loadPluginFiles, readModel } from "../files.ts";
import type { ReadFlags } from "../flags.ts";
import { printJson } from "../output.ts";
import { searchFile } from "./feature-search.ts";
import { addSearchFlags } from "./run/flags.ts";

export function addExplain(program: Command): void {
  const command = program
    .command("explain")
    .description("list a table's or a model's engineered features")
    .argument("<file>", "a path, a URL, openml:ID or a .tabfit file");
  addSearchFlags(command).action(async (name: string, flags: ReadFlags) => {
    if (!name.toLowerCase().endsWith(".tabfit"))
      return printJson((await searchFile(name, command)).catalogue);
    await loadPluginFiles(flags.plugin);
    printJson({ features: [], ...(await readModel(name)).info.derivation, warnings: [] });
  });
}
