import type { Cell } from "../cell.ts";
import { ColumnCells, FEW_VALUES, type Hindsight } from "./column-cells.ts";
import type { ColumnPlan } from "./column-plan.ts";
import { type Choice, chooseConvention, type FileEvidence, fileEvidence } from "./convention.ts";
import { labelColumn, type TypedColumn } from "./label-column.ts";
import { fits, tryNotations } from "./notation.ts";
import { numberColumn, type Values, valuesOf } from "./number-column.ts";
import { isolatesOddCells } from "./odd-cells.ts";
import type { Tally } from "./tally.ts";
import { nearMissNotices } from "./value-notices.ts";

/** Reads the file once, from its start, into the collectors, each at the position of its column. */
export type Pass = (collectors: ReadonlyMap<number, ColumnCells>) => Promise<void>;

type FileConventions = Partial<Record<Tally["notation"], FileEvidence>>;

/** A column that has been read, and waits for what the other columns show. */
interface Collected {
  plan: ColumnPlan;
  /** Present if the column holds numbers or dates. */
  tally?: Tally;
  /** The finished column, or what to do differently on reading it again. */
  settle(file: FileConventions): TypedColumn | Hindsight;
}

/** The column, unless its cells are written in several ways: those are read again, like new rows, by the commonest. */
function finish(read: Values, tally: Tally, choice: Choice, plan: ColumnPlan): TypedColumn | Hindsight {
  const format = tally.reader.correction(read.values);
  return format && isolatesOddCells(plan)
    ? { convention: choice.convention, format }
    : numberColumn(read, tally, choice, plan);
}

const isTyped = (outcome: TypedColumn | Hindsight): outcome is TypedColumn =>
  outcome !== "spellings" && "column" in outcome;

const readingAgain = (plan: ColumnPlan, hindsight: Hindsight): ColumnCells =>
  new ColumnCells(
    hindsight !== "spellings" && hindsight.format ? { ...plan, format: hindsight.format } : plan,
    hindsight,
  );

function collect(cells: ColumnCells): Collected {
  const { plan } = cells;
  const store = cells.finish();
  if ("values" in store) {
    const { tally, values } = store;
    if (!fits(tally, FEW_VALUES, plan, () => values)) return { plan, settle: () => "spellings" };
    const settle = (file: FileConventions) => {
      const choice = chooseConvention(tally, plan, file[tally.notation]);
      const misread = tally.conventional && choice.convention !== store.convention;
      return misread ? { convention: choice.convention } : finish({ values }, tally, choice, plan);
    };
    return { plan, tally, settle };
  }

  const trial = tryNotations(store, plan);
  if (!trial?.fits) {
    const typed = labelColumn(store, plan);
    if (trial) typed.notices.push(...nearMissNotices(trial.tally, plan));
    return { plan, settle: () => typed };
  }
  const { tally } = trial;
  const settle = (file: FileConventions) => {
    const choice = chooseConvention(tally, plan, file[tally.notation]);
    return finish(valuesOf(store, trial, choice.convention), tally, choice, plan);
  };
  return { plan, tally, settle };
}

/** Types one column whose cells are in memory, each in a row of its own. */
export function typeColumn(plan: ColumnPlan, rows: readonly Cell[][]): TypedColumn {
  for (let cells = new ColumnCells(plan); ; ) {
    cells.add(rows, 0, rows.length);
    const outcome = collect(cells).settle({});
    if (isTyped(outcome)) return outcome;
    cells = readingAgain(cells.plan, outcome);
  }
}

/** Gives each column its kind and values. One whose late cells overturn its early ones is read again. */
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
    const tallied = [...collected.values()].flatMap(({ plan, tally }) => (tally ? [{ plan, tally }] : []));
    file ??= { number: fileEvidence("number", tallied), date: fileEvidence("date", tallied) };
    collectors = new Map();
    for (const [at, { plan, settle }] of collected) {
      const outcome = settle(file);
      if (isTyped(outcome)) typed[at] = outcome;
      else collectors.set(at, readingAgain(plan, outcome));
      await pause();
    }
  }
  return typed;
}
