import { numbersAt } from "../../../data/column-access.ts";
import type { Encoder } from "./encoder.ts";

export const numberEncoder: Encoder<null> = {
  fit: () => ({ state: null }),
  apply: (_state, column, rows) => [{ name: column.name, role: "number", values: numbersAt(column, rows) }],
};
