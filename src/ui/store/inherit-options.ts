// Tells whether a file is a copy of the previous table, and finds which of that one's reading options suit it.
import type { Client } from "../../../workers/browser/client.ts";
import { InputError } from "../../data/input-error.ts";
import type { Detected, ReadOptions } from "../../data/read-options.ts";
import type { DataFile } from "../../data/readers/reader.ts";
import type { TableService } from "../../workbench/services/table-service.ts";
import type { TableSetup } from "./carry-over.ts";
import { columnOverlap, matchColumns } from "./match-columns.ts";

/** The Dice coefficient that a copy must exceed. Two tables of two columns that share only a date fall just short. */
const MIN_OVERLAP = 0.5;

/** These locate the table in its file, so they are inherited together or not at all. The others are about cells. */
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

/** Drops the legacy options that reproduce a stored experiment's reading, which a new file must not inherit. */
export function chosenOptions({
  isolateOddCells: _odd,
  keepApostrophes: _guard,
  ...chosen
}: ReadOptions): ReadOptions {
  return chosen;
}

const isAnySet = (options: ReadOptions): boolean =>
  Object.values(options).some((value) => value !== undefined);

/** An InputError means that the options do not suit the file. Any other error is rethrown. */
export function ignoreInputError(error: unknown): undefined {
  if (error instanceof InputError) return undefined;
  throw error;
}

/** Undefined if the file is not a copy, or there is no option to inherit. `given` are the user's options for this file. */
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
  const matchedKinds = kinds.flatMap(({ column, kind }) => {
    const name = matches.get(column);
    return name === undefined ? [] : { column: name, kind };
  });
  return matchedKinds.length > 0 ? { ...best.options, kinds: matchedKinds } : best.options;
}
