import type { Cell, DeclaredFormat } from "./cell.ts";
import { BodyFilter } from "./grid/body.ts";
import { findLayout, HEAD_ROWS, type Layout, MAX_TITLE_ROWS } from "./grid/layout.ts";
import { headerText, nameColumns, placeholderName } from "./grid/names.ts";
import { fillMerged, headingNotices, sideBySideNotices } from "./grid/sheet-formatting.ts";
import { InputError } from "./input-error.ts";
import { checkShape } from "./limits.ts";
import type { Detected, ReadOptions } from "./read-options.ts";
import { type DataSource, openSource } from "./readers/open.ts";
import type { RawTable, RowBatch } from "./readers/reader.ts";
import type { ColumnSchema, Notice } from "./table.ts";
import { isBlank } from "./typing/clean-text.ts";
import { throttledYield } from "./yielding.ts";

export interface ScanControl {
  signal?: AbortSignal;
  /** The columns that a model was trained on. */
  schema?: readonly ColumnSchema[];
}

/** An untyped table. `batches` can be read once, after which `detected` and `notices` are complete. */
export interface ScannedRows {
  names: string[];
  /** Whether the first column is unnamed, as the index of pandas and R is. */
  hasIndex: boolean;
  declaredCategories: string[];
  /** In the order of `names`. */
  declaredFormats: (DeclaredFormat | undefined)[];
  batches: AsyncIterable<RowBatch>;
  detected: Detected;
  notices: Notice[];
}

type FoundRows = Omit<ScannedRows, "declaredCategories" | "detected">;

/** In a wide table, the search for the header stops at this many cells. */
const HEAD_CELLS = 500_000;
/** A chunk of a wide table may hold a single row, and each batch costs a visit to every column. */
const MIN_BATCH_ROWS = 32;

async function* withYields(raw: RawTable, signal?: AbortSignal): AsyncGenerator<RowBatch> {
  const pause = throttledYield(signal);
  for await (const batch of raw.batches) {
    await pause();
    yield batch;
  }
}

/** Buffers enough rows to find the header in, and returns them with batches that start again from the first row. */
async function peek(batches: AsyncGenerator<RowBatch>, isEnough: (rows: Cell[][]) => boolean) {
  const read: RowBatch[] = [];
  const grid: Cell[][] = [];
  let whole = false;
  while (!whole && !isEnough(grid)) {
    const next = await batches.next();
    whole = next.done === true;
    if (next.done) break;
    read.push(next.value);
    for (const row of next.value.rows) grid.push(row);
  }
  async function* again() {
    yield* read.splice(0);
    yield* batches;
  }
  return { grid, whole, batches: again() };
}

/** The subset of `positions` that is blank in every data row. */
async function blankThroughout(
  positions: number[],
  layout: Layout,
  batches: AsyncIterable<RowBatch> | Iterable<RowBatch>,
): Promise<number[]> {
  const body = new BodyFilter(layout);
  let blank = positions;
  const narrow = (rows: Cell[][]) => {
    blank = blank.filter((position) => rows.every((row) => isBlank(row[position])));
  };
  for await (const { rows } of batches) {
    narrow(body.add(rows));
    if (blank.length === 0) return blank;
  }
  narrow(body.finish().rows);
  return blank;
}

async function findInGrid(
  source: DataSource,
  raw: RawTable,
  detected: Detected,
  options: ReadOptions,
  { signal, schema = [] }: ScanControl,
): Promise<FoundRows> {
  const { separator } = raw.detected;
  const titles = options.headerRow ?? 0;
  const isEnough = (rows: Cell[][]) => {
    if (separator === undefined || rows.length < titles + 20) return false;
    const cells = rows.length * rows[rows.length - 1].length;
    return rows.length > titles + MAX_TITLE_ROWS + HEAD_ROWS || cells > HEAD_CELLS;
  };
  const { grid, whole, batches } = await peek(withYields(raw, signal), isEnough);
  const known = schema.map(({ name }) => name);
  const { layout, headerRow, notices } = findLayout(grid, separator, options, known);
  detected.headerRow = headerRow;
  if (layout.tidy) notices.push(...fillMerged(grid, raw.mergedDown ?? [], layout.top));

  const isUnnamed = (position: number) =>
    headerText(layout.header?.[position]) === "" && !known.includes(placeholderName(position));
  let blank = await blankThroughout(
    layout.positions.filter(isUnnamed),
    { ...layout, footerRows: whole ? options.footerRows : 0 },
    [{ rows: grid, progress: 0 }],
  );
  if (blank.length > 0 && !whole) {
    // The column names are returned before any row, so this takes a separate pass over the whole file.
    blank = await blankThroughout(blank, layout, withYields((await openSource(source, options)).raw, signal));
  }
  const dropped = new Set(blank);
  const positions = layout.positions.filter((position) => !dropped.has(position));
  const named = nameColumns(layout.header, positions);
  const finalLayout = { ...layout, positions };
  notices.push(
    ...named.notices,
    ...headingNotices(finalLayout),
    ...sideBySideNotices(finalLayout, named.names),
  );

  async function* rows() {
    const body = new BodyFilter(finalLayout);
    for await (const batch of batches) yield { rows: body.add(batch.rows), progress: batch.progress };
    const last = body.finish();
    notices.push(...last.notices);
    if (body.footerRows > 0) detected.footerRows = body.footerRows;
    yield { rows: last.rows, progress: 1 };
  }
  const hasIndex = layout.header !== undefined && headerText(layout.header[positions[0]]) === "";
  const declaredFormats = positions.map((position) => raw.declaredFormats?.[position]);
  return { names: named.names, hasIndex, declaredFormats, batches: rows(), notices };
}

function withDeclaredNames(raw: RawTable, header: string[], signal?: AbortSignal): FoundRows {
  const { declaredFormats = [] } = raw;
  const named = nameColumns(header, [...header.keys()]);
  return {
    ...named,
    hasIndex: headerText(header[0]) === "",
    declaredFormats,
    batches: withYields(raw, signal),
  };
}

/** Streams a table's untyped rows. This is the one place that decides which rows and columns belong to it. */
export async function scanRows(
  source: DataSource,
  options: ReadOptions = {},
  control: ScanControl = {},
): Promise<ScannedRows> {
  control.signal?.throwIfAborted();
  const { format, raw } = await openSource(source, options);
  const detected = { format, ...raw.detected };
  const found = raw.names
    ? withDeclaredNames(raw, raw.names, control.signal)
    : await findInGrid(source, raw, detected, options, control);
  const { names, notices } = found;
  checkShape(raw.declaredRows ?? 0, names.length);

  async function* checked() {
    let count = 0;
    let rows: Cell[][] = [];
    for await (const batch of found.batches) {
      count += batch.rows.length;
      checkShape(count, names.length);
      rows = rows.length === 0 ? batch.rows : rows.concat(batch.rows);
      if (rows.length < MIN_BATCH_ROWS) continue;
      yield { rows, progress: batch.progress };
      rows = [];
    }
    if (rows.length > 0) yield { rows, progress: 1 };
    notices.unshift(...raw.notices);
    if (raw.detected.encoding) detected.encoding = raw.detected.encoding;
    if (names.length === 0) throw new InputError("The table has no columns that Tabfit can read.");
    if (count === 0) {
      throw new InputError(
        "The table has column names but no rows of data. Choose a file with rows under its header.",
        raw.names ? undefined : "headerRow",
      );
    }
  }
  const declaredCategories = (raw.declaredCategories ?? []).map(headerText);
  return { ...found, detected, declaredCategories, batches: checked() };
}
