import type { ColumnPlan } from "./column-plan.ts";
import { BAD_SHARE } from "./notation.ts";
import { CONVENTIONS, type Notation, type Tally } from "./tally.ts";

export const SETTING = { number: "decimal", date: "dateOrder" } as const;
const POINT = 0;
const COMMA = 1;
const DAY_FIRST = 0;
const MONTH_FIRST = 1;

export interface Choice {
  /** A place in the notation's `CONVENTIONS`. */
  convention: number;
  /** A convention that fits as well and gives other values, where nothing settles the matter. */
  rival?: number;
}

function indexOf(notation: Notation, name: string | undefined): number | undefined {
  const index = (CONVENTIONS[notation] as readonly (string | undefined)[]).indexOf(name);
  return index < 0 ? undefined : index;
}

export const askedConvention = (notation: Notation, plan: ColumnPlan): number | undefined =>
  indexOf(notation, plan.file.options[SETTING[notation]]);

const trainedConvention = (notation: Notation, plan: ColumnPlan): number | undefined =>
  indexOf(notation, plan.schema?.[SETTING[notation]]);

function bestFitting(tally: Tally): number[] {
  const least = tally.leastUnreadable;
  return tally.unreadable.flatMap(({ count }, at) => (count === least ? [at] : []));
}

/** What files that look like this one mostly mean. Semicolons come with decimal commas and the day first. */
function usualConvention(tally: Tally, { file }: ColumnPlan): number {
  const disputed = tally.disputed(0, 1);
  const example = disputed.examples[0] ?? "";
  const european = file.separator === ";";
  if (tally.notation === "date") return example.includes("/") && !european ? MONTH_FIRST : DAY_FIRST;
  // "987" beside "1.234" suggests thousands; a column of nothing but "1.234" suggests three decimals.
  return european && (example.includes(",") || disputed.count < tally.filled) ? COMMA : POINT;
}

/**
 * The convention that the file's unambiguous columns agree on. A column that only repeats what the
 * schema says of it is no news about the others, which keep their own.
 */
export function fileConvention(
  notation: Notation,
  columns: readonly { tally: Tally; plan: ColumnPlan }[],
): { shown?: number; news: boolean } {
  const shown = new Set<number>();
  let news = false;
  for (const { tally, plan } of columns) {
    const [best, ...others] = bestFitting(tally);
    if (tally.notation !== notation || others.length > 0) continue;
    const runnerUp = Math.min(...tally.unreadable.filter((_, at) => at !== best).map(({ count }) => count));
    // One odd cell in a long column must not rescale its neighbours.
    if (runnerUp - tally.leastUnreadable < Math.min(3, tally.filled / 10)) continue;
    shown.add(best);
    news ||= trainedConvention(notation, plan) !== best;
  }
  return { shown: shown.size === 1 ? [...shown][0] : undefined, news };
}

/** The column's own cells decide; then the option, the schema, the other columns and custom, in that order. */
export function chooseConvention(
  tally: Tally,
  plan: ColumnPlan,
  file: ReturnType<typeof fileConvention> = { news: false },
): Choice {
  const { notation } = tally;
  const asked = askedConvention(notation, plan);
  if (
    asked !== undefined &&
    tally.unreadable[asked].count - tally.leastUnreadable <= tally.filled * BAD_SHARE
  ) {
    return { convention: asked };
  }
  const best = bestFitting(tally);
  const trained = trainedConvention(notation, plan);
  const usual = usualConvention(tally, plan);
  // A file that separates cells with commas has all but said that its points are decimal.
  const pointsBetweenCommas =
    notation === "number" && plan.file.separator === "," && tally.disputed(0, 1).examples[0]?.includes(".");
  const preferred = [
    file.news ? file.shown : undefined,
    pointsBetweenCommas ? POINT : trained,
    file.shown,
    usual,
  ];
  const convention = preferred.find((each) => each !== undefined && best.includes(each)) ?? best[0];
  const rival = best.find((other) => other !== convention && tally.disputed(convention, other).count > 0);
  if (rival === undefined || convention === trained) return { convention };
  if (notation === "date") return { convention, rival };

  const settled = convention === POINT && pointsBetweenCommas && trained === undefined;
  return settled || (convention === file.shown && convention === usual)
    ? { convention }
    : { convention, rival };
}
