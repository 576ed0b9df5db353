import type { Cell } from "../cell.ts";
import { ColumnCells, MAX_SPELLINGS, type RereadHint } from "./column-cells.ts";
import type { ColumnParser } from "./column-parser.ts";
import type { ColumnPlan } from "./column-plan.ts";
import { chooseConvention, type FileEvidence, fileEvidence } from "./convention.ts";
import { type TypedColumn, toLabelColumn } from "./label-column.ts";
import { fitsNotation, tryNotations } from "./notation.ts";
import { decodeValues, type NumberValues, toNumberColumn } from "./number-column.ts";
import { isolatesOddCells } from "./odd-cells.ts";
import { nearMissNotices } from "./value-notices.ts";

/** One pass over the file, which feeds each collector the column at its key. */
export type Pass = (collectors: ReadonlyMap<number, ColumnCells>) => Promise<void>;

type FileConventions = Partial<Record<ColumnParser["notation"], FileEvidence>>;

/** A column that has been read, and whose convention may still depend on the other columns. */
interface Collected {
  plan: ColumnPlan;
  parser?: ColumnParser;
  /** The finished column, or what to do differently on reading it again. */
  resolve(file: FileConventions): TypedColumn | RereadHint;
}

const isTyped = (outcome: TypedColumn | RereadHint): outcome is TypedColumn =>
  outcome !== "spellings" && "column" in outcome;

const rereadCollector = (plan: ColumnPlan, hint: RereadHint): ColumnCells =>
  new ColumnCells(hint !== "spellings" && hint.format ? { ...plan, format: hint.format } : plan, hint);

/** `valuesUnder` gives undefined if the cells were parsed under another convention, and must be read again. */
function collectValues(parser: ColumnParser, valuesUnder: (convention: number) => NumberValues | undefined) {
  const resolve: Collected["resolve"] = (file) => {
    const choice = chooseConvention(parser, file[parser.notation]);
    const { convention } = choice;
    const read = valuesUnder(convention);
    if (!read) return { convention };
    // A column that mixes formats is read again, and converted to its majority format.
    const format = parser.reader.correction(read.values);
    return format && isolatesOddCells(parser.plan)
      ? { convention, format }
      : toNumberColumn(read, parser, choice);
  };
  return { plan: parser.plan, parser, resolve };
}

function collect(cells: ColumnCells): Collected {
  const { plan } = cells;
  const store = cells.finish();
  if ("values" in store) {
    const { parser, values, convention } = store;
    if (!fitsNotation(parser, MAX_SPELLINGS, () => values)) return { plan, resolve: () => "spellings" };
    return collectValues(parser, (chosen) =>
      parser.dependent && chosen !== convention ? undefined : { values },
    );
  }
  const result = tryNotations(store, plan);
  if (result?.fits) return collectValues(result.parser, (chosen) => decodeValues(store, result, chosen));
  const typed = toLabelColumn(store, plan);
  if (result) typed.notices.push(...nearMissNotices(result.parser));
  return { plan, resolve: () => typed };
}

/** Types one column whose cells are in memory, each in a row of its own. */
export function typeColumn(plan: ColumnPlan, rows: readonly Cell[][]): TypedColumn {
  for (let cells = new ColumnCells(plan); ; ) {
    cells.add(rows, 0, rows.length);
    const outcome = collect(cells).resolve({});
    if (isTyped(outcome)) return outcome;
    cells = rereadCollector(cells.plan, outcome);
  }
}

/** Infers each column's kind and values. A column whose later cells contradict its earlier ones takes another pass. */
export async function typeColumns(
  plans: readonly ColumnPlan[],
  pass: Pass,
  pause: () => Promise<void>,
): Promise<TypedColumn[]> {
  const typed: TypedColumn[] = [];
  let collectors = new Map(plans.map((plan, at) => [at, new ColumnCells(plan)]));
  let file: FileConventions | undefined;
  while (collectors.size > 0) {
    await pass(collectors);
    const collected = new Map<number, Collected>();
    for (const [at, cells] of collectors) {
      collected.set(at, collect(cells));
      await pause();
    }
    const parsers = [...collected.values()].flatMap(({ parser }) => parser ?? []);
    file ??= { number: fileEvidence("number", parsers), date: fileEvidence("date", parsers) };
    collectors = new Map();
    for (const [at, { plan, resolve }] of collected) {
      const outcome = resolve(file);
      if (isTyped(outcome)) typed[at] = outcome;
      else collectors.set(at, rereadCollector(plan, outcome));
      await pause();
    }
  }
  return typed;
}
