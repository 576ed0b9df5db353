import type { Command } from "commander";
import { writeTransformed } from "../../automl/features/transformed.ts";
import type { Notice } from "../../data/table.ts";
import { counted } from "../../format/index.ts";
import { addTableOutputFlag } from "../flags.ts";
import { printReport } from "../output.ts";
import { commandInputs } from "../writing/inputs.ts";
import { writeAtomically } from "../writing/replace-files.ts";
import { prepareTableOutput } from "../writing/table-output.ts";
import { describeEngineering, searchFile } from "./feature-search.ts";
import { addSearchFlags, type RunFlags } from "./run/flags.ts";

interface TransformFlags extends RunFlags {
  output: string;
  includeTarget?: boolean;
}

export function addTransform(program: Command): void {
  const command = program
    .command("transform")
    .usage("<file> --target <column> --output <file> [options]")
    .description("search for features, and write the table with those that help")
    .argument("<file>", "a path, a URL or openml:ID");
  addTableOutputFlag(command).option("--include-target", "write the target column too");
  addSearchFlags(command).action(async (name: string, flags: TransformFlags) => {
    const { output, includeTarget = false } = flags;
    const destination = await prepareTableOutput(output, await commandInputs({ ...flags, data: name }));
    if (!includeTarget) destination.refuseInPlace("without --include-target its target column");
    const { file, plan, catalogue } = await searchFile(name, command, destination.checkInPlace);
    const { format } = destination;
    const notices: Notice[] = [];
    await writeAtomically(output, await writeTransformed(file, plan, { format, includeTarget }, notices));
    const warnings = [
      ...catalogue.warnings,
      ...notices.map(({ message }) => message),
      ...destination.warnings,
    ];
    const { rows } = plan.table;
    printReport(command, { rows, output, ...catalogue, warnings }, () => [
      `Wrote ${counted(rows, "row")} with ${counted(catalogue.features.length, "new column")} to ${output}.`,
      ...describeEngineering(catalogue),
    ]);
  });
}
