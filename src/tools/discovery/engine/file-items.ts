// Reads chosen files into items.
import { messageOf } from "../../../data/input-error.ts";
import { readTable } from "../../../data/read-table.ts";
import { decodeFile } from "../../../data/readers/delimited/decode.ts";
import { labelKey, type Table } from "../../../data/table.ts";
import { cellValue } from "../../../data/values.ts";
import { counted, quote, quoteSome } from "../../../format/index.ts";
import { type ChosenFile, kindOfFile } from "./folders.ts";
import { type Collection, type Item, type ItemSampling, MAX_ITEMS, sampleIndices } from "./items.ts";
import {
  MAX_ITEM_CHARACTERS,
  pickColumns,
  rowContent,
  rowItemName,
  type TableItemOptions,
  tableContent,
  textContent,
} from "./table-items.ts";

interface FileItemOptions extends Omit<TableItemOptions, "shown"> {
  /** Unless given, every column that does not give the class away. */
  shown?: string[];
  isRowAnItem: boolean;
}

const readFileTable = async ({ path, blob }: ChosenFile): Promise<Table> =>
  (await readTable({ name: path, blob })).table;

async function startOfText({ path, blob }: ChosenFile): Promise<string> {
  let start = "";
  for await (const { text } of (await decodeFile({ name: path, blob })).chunks) {
    start += text;
    if (start.length > MAX_ITEM_CHARACTERS) break;
  }
  return start;
}

/** Detects target leakage: columns with one value in each class are the label under another name. */
class LeakDetector {
  /** By column and class. Null where it varies. */
  readonly #values = new Map<string, Map<string | undefined, string | null>>();
  #rows = 0;

  add({ columns, rows }: Table, label?: string): void {
    this.#rows += rows;
    for (const column of columns) {
      const byClass = this.#values.get(column.name) ?? new Map();
      this.#values.set(column.name, byClass);
      for (let row = 0; row < rows && byClass.get(label) !== null; row++) {
        const value = labelKey(String(cellValue(column, row)));
        byClass.set(label, (byClass.get(label) ?? value) === value ? value : null);
      }
    }
  }

  get names(): string[] {
    return [...this.#values.keys()];
  }

  leaksClass(name: string): boolean {
    const byClass = [...(this.#values.get(name) ?? [])];
    if (byClass.some(([label, value]) => label !== undefined && value === labelKey(label))) return true;
    const values = new Set(byClass.map(([, value]) => value));
    return !values.has(null) && values.size > 1 && this.#rows > byClass.length;
  }
}

/** `rows` are those of a table whose rows are items. */
async function readItems(file: ChosenFile, shown: readonly string[], rows?: number[]): Promise<Item[]> {
  const { path, label, blob } = file;
  const kind = kindOfFile(path);
  if (kind === "image" || kind === "video") return [{ file: path, label, content: { kind, blob } }];
  if (kind === "text") return [{ file: path, label, content: textContent(await startOfText(file)) }];
  const table = await readFileTable(file);
  const columns = pickColumns(table, shown);
  if (columns.length === 0) throw new Error("None of its columns is ticked.");
  if (!rows) return [{ file: path, label, content: tableContent(columns, table.rows) }];
  return rows.map((row) => ({ file: rowItemName(path, row), label, content: rowContent(columns, row) }));
}

function nameOf(files: readonly ChosenFile[]): string {
  const tops = new Set(files.map(({ path }) => path.split("/")[0]));
  return tops.size === 1 ? [...tops][0] : "files";
}

export async function collectFiles(
  chosen: readonly ChosenFile[],
  options: FileItemOptions,
  sampling: ItemSampling,
): Promise<Collection> {
  const notices: string[] = [];
  const leaveOut = (files: readonly ChosenFile[], why: string, isOut: (file: ChosenFile) => boolean) => {
    const paths = files.filter(isOut).map(({ path }) => path);
    if (paths.length > 0) notices.push(`Left out ${why}: ${quoteSome(paths, 3)}.`);
    return files.filter((file) => !isOut(file));
  };
  const known = leaveOut(chosen, "for being no text, table, image or video", ({ path }) => !kindOfFile(path));
  const lacksClass = ({ label }: ChosenFile): boolean => options.isLabelled && label === undefined;
  const listed = leaveOut(known, "for being in no class's folder", lacksClass);
  // Browsers list a folder in any order.
  listed.sort((a, b) => (a.path < b.path ? -1 : 1));
  const sampled = new Set(sampleIndices(listed.length, { ...sampling, maxItems: MAX_ITEMS }, "files"));
  const files = listed.filter((_, at) => sampled.has(at));

  const errors: string[] = [];
  const catchError = <Value>({ path }: ChosenFile, reading: Promise<Value>): Promise<Value | undefined> =>
    reading.catch((error) => void errors.push(`${quote(path)}: ${messageOf(error)}`));

  // Tables are read twice, so that only one is in memory at a time.
  const detector = new LeakDetector();
  const sizes: number[] = [];
  for (const file of files) {
    const isTable = kindOfFile(file.path) === "table";
    const table = isTable ? await catchError(file, readFileTable(file)) : undefined;
    if (table) detector.add(table, file.label);
    sizes.push(table && options.isRowAnItem ? table.rows : Number(!isTable || table !== undefined));
  }
  const all = detector.names.filter((name) => name !== options.labelColumn);
  const leaky = all.filter((name) => detector.leaksClass(name));
  const selected = new Set(options.shown ?? all);
  const offered = all.filter((name) => !leaky.includes(name));
  const shown = offered.filter((name) => selected.has(name));
  if (leaky.length > 0) notices.push(`Hidden from the model for giving the class away: ${quoteSome(leaky)}.`);

  const total = sizes.reduce((sum, size) => sum + size, 0);
  const indices = sampleIndices(total, sampling, "items").sort((a, b) => a - b);
  const items: Item[] = [];
  let first = 0;
  for (const [at, file] of files.entries()) {
    const rows = indices
      .filter((index) => index >= first && index < first + sizes[at])
      .map((index) => index - first);
    first += sizes[at];
    if (rows.length === 0) continue;
    const read = await catchError(file, readItems(file, shown, options.isRowAnItem ? rows : undefined));
    items.push(...(read ?? []));
  }
  const nonEmpty = items.filter(({ content }) => content.kind !== "text" || content.text);
  if (nonEmpty.length < items.length)
    notices.push(`Left out for being empty: ${counted(items.length - nonEmpty.length, "item")}.`);
  if (errors.length > 0) notices.push(`${counted(errors.length, "file")} could not be used. ${errors[0]}`);
  return {
    name: nameOf(chosen),
    items: nonEmpty,
    found: total + listed.length - files.length - (indices.length - nonEmpty.length),
    notices,
    columns: detector.names.length > 0 ? { all: offered, shown } : undefined,
    labelColumn: options.labelColumn,
    isRowAnItem: options.isRowAnItem,
  };
}
