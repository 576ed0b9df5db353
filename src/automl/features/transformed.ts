import type { Cell } from "../../data/cell.ts";
import { requireColumn } from "../../data/column-access.ts";
import type { DataSource } from "../../data/readers/open.ts";
import { scanRows } from "../../data/scan-rows.ts";
import type { Notice } from "../../data/table.ts";
import { cellValue } from "../../data/values.ts";
import { labelHint, passthroughHint } from "../../data/writers/numerals.ts";
import { writeRows } from "../../data/writers/write-rows.ts";
import { usedColumnNames } from "../../ml/features/plan.ts";
import type { RunPlan } from "../plan/index.ts";

/** Every row as the file has it, and then its features. Group statistics are those of the training rows. */
export async function writeTransformed(
  source: DataSource,
  { table, config, engineered, summary }: RunPlan,
  { format, includeTarget }: { format: string; includeTarget: boolean },
  notices?: Notice[],
): Promise<Blob> {
  const { names, batches, detected } = await scanRows(source, config.read);
  const features = engineered.features.map(({ name }) => requireColumn(table, name, "features"));
  const isWritten = (_: unknown, at: number): boolean => includeTarget || names[at] !== config.target;
  async function* rows(): AsyncIterable<Cell[][]> {
    let first = 0;
    for await (const batch of batches) {
      yield batch.rows.map((cells, at) => [
        ...cells.filter(isWritten),
        ...features.map((feature) => cellValue(feature, first + at)),
      ]);
      first += batch.rows.length;
    }
  }
  const used = usedColumnNames(summary.columns).add(summary.target);
  const hints = names
    .filter(isWritten)
    .map(
      (name) =>
        (name === summary.target && labelHint(summary.classes)) ||
        passthroughHint(requireColumn(table, name, "features"), detected.format, used.has(name)),
    );
  const header = [...names.filter(isWritten), ...features.map(({ name }) => name)];
  return writeRows(format, header, rows(), { hints, notices });
}
