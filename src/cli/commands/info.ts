import type { Command } from "commander";
import { TASK_KINDS } from "../../ml/target.ts";
import { describeCatalogue } from "../../workbench/catalogue.ts";
import { loadPluginFiles } from "../files.ts";
import { addPluginFlag } from "../flags.ts";
import { printReport } from "../output.ts";

const names = (entries: readonly { name: string }[]): string =>
  entries.map(({ name }) => name).join(", ") || "none";

export function addInfo(program: Command): void {
  const command = program
    .command("info")
    .description("list the version, formats, models, metrics and providers");
  addPluginFlag(command).action(async ({ plugin }: { plugin?: string[] }) => {
    await loadPluginFiles(plugin);
    const catalogue = describeCatalogue();
    printReport(command, { ...catalogue, warnings: [] }, () => [
      `Tabfit ${catalogue.version}`,
      `Reads: ${names(catalogue.formats)}`,
      `Writes: ${catalogue.outputFormats.join(", ")}`,
      ...TASK_KINDS.map(
        (task) =>
          `Models for ${task}: ${names(catalogue.models.filter(({ tasks }) => tasks.includes(task)))}`,
      ),
      `Metrics: ${names(catalogue.metrics)}`,
      `Validation: ${names(catalogue.validation)}`,
      `Optimizers: ${names(catalogue.optimizers)}`,
      `Selectors: ${names(catalogue.selectors)}`,
      `Language-model providers: ${names(catalogue.providers.filter(({ pageOnly }) => !pageOnly))}`,
      `In the page only: ${names(catalogue.providers.filter(({ pageOnly }) => pageOnly))}`,
    ]);
  });
}
