import { quote, quoteSome } from "../../format/index.ts";
import { InputError } from "../input-error.ts";
import { labelKey, type Notice } from "../table.ts";

/** Finds the sheet, table or archive member that the user named. `noun` says which, for the message. */
export function findSheet(sheets: readonly string[], name: string, noun: string): string {
  const found = sheets.includes(name) ? name : sheets.find((sheet) => labelKey(sheet) === labelKey(name));
  if (found !== undefined) return found;
  throw new InputError(
    `There is no ${noun} called ${quote(name)}. Choose from: ${quoteSome(sheets, 20)}.`,
    "sheet",
  );
}

/** Tells the user which one was read by default, if there were several. */
export function defaultSheetNotices(sheets: readonly string[], chosen: string, noun: string): Notice[] {
  const others = sheets.filter((sheet) => sheet !== chosen);
  if (others.length === 0) return [];
  const message = `Read the ${noun} ${quote(chosen)}. The file also has ${quoteSome(others)}.`;
  return [{ message, setting: "sheet" }];
}
