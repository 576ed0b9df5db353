import { quote } from "../../../format/index.ts";
import { InputError } from "../../input-error.ts";

const NAMED = [
  ["comma", ","],
  ["semicolon", ";"],
  ["tab", "\t"],
  ["\\t", "\t"],
  ["pipe", "|"],
  ["space", " "],
];

export const separatorName = (separator: string): string =>
  NAMED.find(([, each]) => each === separator)?.[0] ?? quote(separator);

export function chosenSeparator(choice: string): string {
  const separator = NAMED.find(([name]) => name === choice.toLowerCase())?.[1] ?? choice;
  if (/["\r\n\uFEFF]/.test(separator)) {
    throw new InputError(
      `${quote(separator)} cannot separate cells. Usual separators are "," ";" "|" and tab.`,
      "separator",
    );
  }
  return separator;
}
