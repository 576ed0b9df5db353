import { ColumnCells, FEW_VALUES, type Hindsight } from "./column-cells.ts";
import type { ColumnPlan } from "./column-plan.ts";
import { chooseConvention, fileConvention } from "./convention.ts";
import { labelColumn, type TypedColumn } from "./label-column.ts";
import { fits, tryNotations } from "./notation.ts";
import { numberColumn, valuesOf } from "./number-column.ts";
import type { Tally } from "./tally.ts";
import { nearMissNotices } from "./value-notices.ts";

/** Reads the file once, from its start, into the collectors, each at the position of its column. */
export type Pass = (collectors: ReadonlyMap<number, ColumnCells>) => Promise<void>;

type FileConventions = Record<Tally["notation"], ReturnType<typeof fileConvention>>;

/** A column that has been read, and waits for what the other columns show. */
interface Collected {
  plan: ColumnPlan;
  /** Present if the column holds numbers or dates. */
  tally?: Tally;
  /** The finished column, or what to do differently on reading it again. */
  settle(file: FileConventions): TypedColumn | Hindsight;
}

function collect(cells: ColumnCells): Collected {
  const { plan } = cells;
  const store = cells.finish();
  if ("values" in store) {
    const { tally, values } = store;
    if (!fits(tally, FEW_VALUES, plan)) return { plan, settle: () => "spellings" };
    const settle = (file: FileConventions) => {
      const choice = chooseConvention(tally, plan, file[tally.notation]);
      const misread = tally.conventional && choice.convention !== store.convention;
      return misread ? { convention: choice.convention } : numberColumn({ values }, tally, choice, plan);
    };
    return { plan, tally, settle };
  }

  const trial = tryNotations(store.dictionary, plan);
  if (!trial?.fits) {
    const typed = labelColumn(store, plan);
    if (trial) typed.notices.push(...nearMissNotices(trial.tally, plan));
    return { plan, settle: () => typed };
  }
  const { tally } = trial;
  const settle = (file: FileConventions) => {
    const choice = chooseConvention(tally, plan, file[tally.notation]);
    return numberColumn(valuesOf(store, trial, choice.convention), tally, choice, plan);
  };
  return { plan, tally, settle };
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
    file ??= { number: fileConvention("number", tallied), date: fileConvention("date", tallied) };
    collectors = new Map();
    for (const [at, { plan, settle }] of collected) {
      const outcome = settle(file);
      if (outcome !== "spellings" && "column" in outcome) typed[at] = outcome;
      else collectors.set(at, new ColumnCells(plan, outcome));
      await pause();
    }
  }
  return typed;
}
