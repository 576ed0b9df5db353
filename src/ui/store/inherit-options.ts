// Tells whether a file is a copy of the previous table, and finds which of that one's reading options suit it.
import type { Client } from "../../../workers/browser/client.ts";
import { InputError } from "../../data/input-error.ts";
import type { Detected, ReadOptions } from "../../data/read-options.ts";
import type { DataFile } from "../../data/readers/reader.ts";
import type { TableService } from "../../workbench/services/table-service.ts";
import type { TableSetup } from "./carry-over.ts";
import { columnOverlap, matchColumns } from "./match-columns.ts";

/** "Mostly the same columns". Two tables of two columns that share only a date fall just short. */
const MIN_OVERLAP = 0.5;

/** They say where the table is in its file, and so go together. The other options are about cells. */
const LAYOUT_OPTIONS = [
  "format",
  "encoding",
  "separator",
  "headerRow",
  "footerRows",
  "tidy",
  "sheet",
  "query",
];

interface Header {
  names: string[];
  detected: Detected;
}

export function isCopy(previous: TableSetup, file: DataFile, { names, detected }: Header): boolean {
  // Columns without a header are numbered, and so match those of any other such file.
  if (
    detected.headerRow === 0 &&
    file.name !== previous.file.name &&
    names.length !== previous.columns.length
  )
    return false;
  return columnOverlap(previous.columns, names) > MIN_OVERLAP;
}

/** Without those that only keep a stored experiment's reading, which a newly chosen file must not inherit. */
export function chosenOptions({
  isolateOddCells: _odd,
  keepApostrophes: _guard,
  ...chosen
}: ReadOptions): ReadOptions {
  return chosen;
}

const isAnySet = (options: ReadOptions): boolean =>
  Object.values(options).some((value) => value !== undefined);

/** Options that the file refuses do not suit it. Any other error is a real one. */
export function ignoreInputError(error: unknown): undefined {
  if (error instanceof InputError) return undefined;
  throw error;
}

/** Nothing if the file is no copy, or there is no option to inherit. Options that are `given` are the user's own for this file. */
export async function inheritOptions(
  worker: Client<TableService>,
  file: DataFile,
  given: ReadOptions,
  previous: TableSetup,
): Promise<ReadOptions | undefined> {
  if (!isAnySet(chosenOptions(previous.options))) return undefined;
  const { kinds = [], ...inherited } = chosenOptions(previous.options);
  const cellOptions = Object.fromEntries(
    Object.entries(inherited).filter(([option]) => !LAYOUT_OPTIONS.includes(option)),
  );
  const attempt = async (options: ReadOptions) => {
    const header = await worker.header(file, options).catch(ignoreInputError);
    const overlap =
      header && isCopy(previous, file, header) ? columnOverlap(previous.columns, header.names) : 0;
    return { options, header, overlap };
  };

  let best = await attempt({ ...cellOptions, ...given });
  if (!isAnySet(given) && Object.keys(inherited).length > Object.keys(cellOptions).length) {
    // Text in another encoding is almost never valid UTF-8, so the copy has been saved anew.
    if (best.header?.detected.encoding === "utf-8") inherited.encoding = undefined;
    const asBefore = await attempt(inherited);
    if (asBefore.overlap >= best.overlap) best = asBefore;
  }
  if (!best.header || best.overlap === 0) return undefined;
  const matches = matchColumns(previous.columns, best.header.names);
  const keptKinds = kinds.flatMap(({ column, kind }) => {
    const name = matches.get(column);
    return name === undefined ? [] : { column: name, kind };
  });
  return keptKinds.length > 0 ? { ...best.options, kinds: keptKinds } : best.options;
}
