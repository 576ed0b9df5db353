import { quote, quoteSome } from "../../format/index.ts";
import { InputError } from "../input-error.ts";
import type { Notice } from "../table.ts";

export function nestedColumnNotice(column: string): Notice {
  return {
    column,
    message: `Column ${quote(column)} holds nested values (lists or records) and was left out. Flatten it into plain columns to use it.`,
  };
}

export function onlyNestedColumns(names: readonly string[]): InputError {
  return new InputError(
    `Every column (${quoteSome(names)}) holds nested values, such as lists or records. Flatten them into plain columns.`,
  );
}
