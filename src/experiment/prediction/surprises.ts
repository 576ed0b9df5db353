// What new rows hold that training did not.

import { counted, quote, quoteSome } from "../../data/input-error.ts";
import { isMissing, type Notice, type Table } from "../../data/table.ts";
import { asLabels } from "../../data/values.ts";
import type { Predictor } from "../../ml/ensemble/predictor.ts";
import type { Levels } from "../../ml/features/encoders/levels.ts";
import { levelsAt, UNSEEN } from "../../ml/features/encoders/levels.ts";
import { flagUnreadTexts } from "../../ml/features/text/unread.ts";

const hasLevels = (state: unknown): state is Levels =>
  typeof state === "object" && state !== null && "levels" in state;

/** `table` holds the model's columns. Returns 1 for each listed row that has an unseen category or an unknown text. */
export function flagSurprises(
  { members }: Predictor,
  table: Table,
  rows: Int32Array,
  notices: Notice[],
): Uint8Array {
  const flags = new Uint8Array(rows.length);
  const blank = table.columns.filter(
    (column) => rows.length > 1 && rows.every((row) => isMissing(column, row)),
  );
  if (blank.length > 0) {
    notices.push({
      message: `Blank in every row, so the predictions do without: ${quoteSome(
        blank.map(({ name }) => name),
        10,
      )}.`,
    });
  }
  const pipelines = members.flat().map(({ features }) => features);
  for (const column of table.columns.filter(({ kind }) => kind === "text"))
    flagUnreadTexts(pipelines, column, rows, flags, notices);
  const fits = pipelines.map(({ columns }) => new Map(columns.map(({ name, state }) => [name, state])));
  table.columns.forEach(({ name }, at) => {
    const states = fits.map((stateOf) => stateOf.get(name)).filter(hasLevels);
    if (states.length === 0) return;
    const column = asLabels(table.columns[at]);
    const places = levelsAt([...new Set(states.flatMap(({ levels }) => levels))], column, rows);
    const unseen = rows.filter((_, place) => places[place] === UNSEEN);
    if (unseen.length === 0) return;
    places.forEach((place, index) => {
      if (place === UNSEEN) flags[index] = 1;
    });
    const values = [...new Set(Array.from(unseen, (row) => column.labels[column.codes[row]]))];
    const where =
      Array.from(unseen.subarray(0, 5), (row) => row + 1).join(", ") + (unseen.length > 5 ? ", …" : "");
    notices.push({
      column: name,
      message: `${quote(name)} holds categories that the model has not seen (${quoteSome(values)}) in ${counted(unseen.length, "row")} (${where}). They are predicted as if the category were unknown.`,
    });
  });
  return flags;
}
