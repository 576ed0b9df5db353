import { quote, quoteSome } from "../../format/text.ts";
import { InputError } from "../input-error.ts";
import { labelKey, type Notice } from "../table.ts";

/** The sheet, table or archive member that the user named; `sort` says which of those it is. */
export function findSheet(sheets: readonly string[], wanted: string, sort: string): string {
  const found = sheets.includes(wanted)
    ? wanted
    : sheets.find((sheet) => labelKey(sheet) === labelKey(wanted));
  if (found !== undefined) return found;
  throw new InputError(
    `There is no ${sort} called ${quote(wanted)}. Choose from: ${quoteSome(sheets, 20)}.`,
    "sheet",
  );
}

/** Says that a choice was made for the user, where there was one to make. */
export function defaultSheetNotices(sheets: readonly string[], chosen: string, sort: string): Notice[] {
  const others = sheets.filter((sheet) => sheet !== chosen);
  if (others.length === 0) return [];
  return [
    {
      message: `Read the ${sort} ${quote(chosen)}. The file also has ${quoteSome(others)}.`,
      setting: "sheet",
    },
  ];
}
