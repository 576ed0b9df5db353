import type { Command } from "commander";
import { countColumn } from "../../data/profile/counts.ts";
import type { Detected } from "../../data/read-options.ts";
import { readTable } from "../../data/read-table.ts";
import { cellValue } from "../../data/values.ts";
import { counted, quoteSome } from "../../format/index.ts";
import { suggestTarget } from "../../ml/target-column.ts";
import { loadPluginFiles, loadSource } from "../files.ts";
import {
  addReadFlags,
  flagOf,
  parseReadFlags,
  type ReadFlags,
  toWholeNumber,
  withFlagHint,
} from "../flags.ts";
import { alignCells, printReport } from "../output.ts";

/** The detected settings, written as flags, so that the user sees how to correct a wrong guess. */
function describeReading({ sheets = [], ...settings }: Detected): string[] {
  const flags = Object.entries(settings)
    .filter(([, value]) => value !== undefined)
    .map(
      ([setting, value]) =>
        `${flagOf(setting)} ${JSON.stringify(Array.isArray(value) ? value.join(",") : value)}`,
    );
  return [`Read with ${flags.join(" ")}`, ...(sheets.length > 1 ? [`Sheets: ${quoteSome(sheets, 20)}`] : [])];
}

export function addInspect(program: Command): void {
  const command = program
    .command("inspect")
    .description("show how a table is read")
    .argument("<file>", "a path, a URL or openml:ID")
    .option("--rows <n>", "how many rows to preview", toWholeNumber, 5);
  addReadFlags(command).action(async (name: string, flags: ReadFlags & { rows: number }) => {
    await loadPluginFiles(flags.plugin);
    const options = parseReadFlags(flags);
    const source = await loadSource(name);
    const { table, detected, notices } = await readTable(source.file, options);
    const columns = table.columns.map((column) => {
      const { storage: _, ...counts } = countColumn(column);
      return counts;
    });
    const preview = Array.from({ length: Math.min(flags.rows, table.rows) }, (_, row) =>
      table.columns.map((column) => cellValue(column, row)),
    );
    const suggestedTarget = source.target ?? suggestTarget(table);
    const document = {
      rows: table.rows,
      columns,
      preview,
      detected,
      suggestedTarget,
      warnings: notices.map(withFlagHint),
    };
    printReport(command, document, () => [
      `${counted(table.rows, "row")}, ${counted(columns.length, "column")}. Suggested target: ${suggestedTarget}`,
      ...describeReading(detected),
      "",
      ...alignCells([
        ["Column", "Kind", "Missing", "Distinct", "First values"],
        ...columns.map((column, at) => [
          column.name,
          column.kind,
          String(column.missing),
          String(column.distinct),
          preview.map((row) => JSON.stringify(row[at])).join(", "),
        ]),
      ]),
    ]);
  });
}
