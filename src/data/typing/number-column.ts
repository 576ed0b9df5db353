import { quote } from "../../format/text.ts";
import { InputError } from "../input-error.ts";
import { type CellFormat, DATE_ORDERS, type NumberColumn } from "../table.ts";
import { cellText, isoDate } from "./clean-text.ts";
import { FEW_VALUES, type Spelled } from "./column-cells.ts";
import type { ColumnPlan } from "./column-plan.ts";
import type { Choice } from "./convention.ts";
import { kindOfNumbers } from "./kinds.ts";
import type { TypedColumn } from "./label-column.ts";
import type { Trial } from "./notation.ts";
import { DECIMAL_MARKS } from "./numbers.ts";
import type { Tally } from "./tally.ts";
import { NOUNS, valueNotices } from "./value-notices.ts";

export type Values = Pick<NumberColumn, "values" | "spellings">;

/** The values of a column that is still a dictionary, with the commonest spelling of each if they are few. */
export function valuesOf({ dictionary, codes }: Spelled, trial: Trial, convention: number): Values {
  const distinct = Float64Array.from(trial.values, (each) => each[convention]);
  const values = new Float64Array(codes.length);
  for (let row = 0; row < codes.length; row++) values[row] = distinct[codes[row]];
  if (distinct.length > FEW_VALUES) return { values };

  const { cells, counts } = dictionary;
  const commonest = new Map<number, number>();
  distinct.forEach((value, at) => {
    const held = commonest.get(value);
    if (!Number.isNaN(value) && (held === undefined || counts[at] > counts[held])) commonest.set(value, at);
  });
  const usual = trial.tally.notation === "date" ? isoDate : String;
  const spelled = [...commonest].map(([value, at]) => [value, cellText(cells[at])] as const);
  const spellings = new Map(spelled.filter(([value, text]) => text !== usual(value)));
  return spellings.size > 0 ? { values, spellings } : { values };
}

function learnFormat(values: Float64Array, tally: Tally, convention: number): CellFormat {
  const format = tally.reader.learnFormat(values, convention);
  // "1.500" has three decimals, though its value shows only one.
  const { examples } = tally.disputed(0, 1);
  const hasThree =
    tally.notation === "number" && examples.some((cell) => cell.includes(DECIMAL_MARKS[convention]));
  return hasThree ? { ...format, decimals: 3 } : format;
}

export function numberColumn(read: Values, tally: Tally, choice: Choice, plan: ColumnPlan): TypedColumn {
  const { name } = plan;
  const bad = tally.unreadable[choice.convention];
  if (!plan.schema && bad.count > 0 && bad.count === tally.filled) {
    throw new InputError(
      `Column ${quote(name)} cannot be ${plan.kind}: none of its cells, such as ${quote(bad.examples[0])}, is ${NOUNS[tally.notation]}. Choose another kind.`,
      "kinds",
    );
  }
  const isDate = tally.notation === "date";
  const kind = plan.kind ?? (isDate ? "datetime" : kindOfNumbers(read.values, plan));
  const column: NumberColumn = { name, kind, storage: "numbers", ...read };
  if (tally.conventional && isDate) column.dateOrder = DATE_ORDERS[choice.convention];
  if (tally.conventional && !isDate) column.decimal = DECIMAL_MARKS[choice.convention];
  column.format = plan.schema ? plan.schema.format : learnFormat(read.values, tally, choice.convention);
  return { column, notices: valueNotices(tally, choice, read.values, plan), markersMet: tally.markersMet };
}
