import type { Command } from "commander";
import { counted } from "../../data/input-error.ts";
import { writerForFile } from "../../data/writers/write-rows.ts";
import { writeTransformed } from "../../experiment/features/transformed.ts";
import { prepareToWrite, writeWhole } from "../files.ts";
import { report } from "../output.ts";
import { addSearchFlags, describeEngineering, searchFile } from "./feature-search.ts";

export function addTransform(program: Command): void {
  const command = program
    .command("transform")
    .usage("<file> --target <column> --output <file> [options]")
    .description("search for features, and write the table with those that help")
    .argument("<file>", "a path, a URL or openml:ID")
    .requiredOption("--output <file>", "where to write; its ending chooses csv, tsv, xlsx, parquet or json")
    .option("--include-target", "write the target column too");
  addSearchFlags(command).action(async (name: string, flags: { output: string; includeTarget?: boolean }) => {
    const { output, includeTarget = false } = flags;
    const format = writerForFile(output).name;
    await prepareToWrite(output);
    const { file, design, catalogue } = await searchFile(name, command);
    await writeWhole(output, await writeTransformed(file, design, { format, includeTarget }));
    const { rows } = design.table;
    report(command, { rows, output, ...catalogue }, () => [
      `Wrote ${counted(rows, "row")} with ${counted(catalogue.features.length, "new column")} to ${output}.`,
      ...describeEngineering(catalogue),
    ]);
  });
}
