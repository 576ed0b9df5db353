// Finds a model's columns under the names that a new file gives them.

import { quote, quoteSome } from "../format/index.ts";
import { InputError } from "./input-error.ts";
import type { Notice } from "./table.ts";

const MAX_MATCH_NOTICES = 3;

/** Names that differ only by case, spaces, underscores, hyphens and dots share a key; but "x1_1" is not "x11". */
export function nameKey(name: string): string {
  const joined = name.toLowerCase().replace(/[\s_.-]+/g, (run, at: number, all: string) => {
    const [before, after] = [all[at - 1] ?? "", all[at + run.length] ?? ""];
    // A hyphen that stands before a number, apart from the word, is its sign.
    const sign = /\d/.test(after) && run.endsWith("-") && (run.length > 1 || at === 0) ? "-" : "";
    return /\d/.test(before) && /\d/.test(after) ? ` ${sign}` : sign;
  });
  return joined || name;
}

/** As R's `make.names` writes it: "Price ($)" is "Price....", and "2024" is "X2024". */
const nameInR = (name: string): string =>
  name.replace(/^(?![\p{L}]|\.(?!\d))/u, "X").replace(/[^\p{L}\p{N}._]/gu, ".");

function indexBy(names: readonly string[], keyOf: (name: string) => string): Map<string, string[]> {
  const index = new Map<string, string[]>();
  for (const name of names) index.set(keyOf(name), [...(index.get(keyOf(name)) ?? []), name]);
  return index;
}

/** Maps each expected name to the file's name for it. An exact match wins, and an ambiguous one is an error. */
export function matchNames(
  names: readonly string[],
  expected: readonly string[],
  setting?: string,
): Map<string, string> {
  const [present, expectedSet] = [new Set(names), new Set(expected)];
  const matches = new Map([...expectedSet].flatMap((name) => (present.has(name) ? [[name, name]] : [])));
  if (matches.size === expectedSet.size) return matches;
  const unmatched = names.filter((name) => !expectedSet.has(name));
  const [byKey, byNameInR, byName] = [nameKey, nameInR, String].map((keyOf) => indexBy(unmatched, keyOf));
  const takenFor = new Map<string, string>();
  for (const name of expectedSet) {
    if (present.has(name)) continue;
    const found = [byKey.get(nameKey(name)), byName.get(nameInR(name)), byNameInR.get(name)];
    const [match, ...others] = new Set(found.flatMap((each) => each ?? []));
    if (match === undefined) continue;
    if (others.length > 0)
      throw new InputError(
        `The columns ${quoteSome([match, ...others])} could each be the model's ${quote(name)}. Rename the right one to ${quote(name)}.`,
        setting,
      );
    const earlier = takenFor.get(match);
    if (earlier !== undefined)
      throw new InputError(
        `The column ${quote(match)} could be the model's ${quote(earlier)} or its ${quote(name)}. Give it the exact name of the one that it is.`,
        setting,
      );
    takenFor.set(match, name);
    matches.set(name, match);
  }
  return matches;
}

export function matchNotices(matches: Iterable<readonly [string, string]>): Notice[] {
  const renamed = [...matches].filter(([expected, name]) => expected !== name);
  const notices = renamed.map(([expected, name]) => ({
    message: `The column ${quote(name)} is taken for ${quote(expected)}.`,
    column: name,
    isCertain: true,
  }));
  if (renamed.length <= MAX_MATCH_NOTICES) return notices;
  const others = quoteSome(
    renamed.slice(1).map(([, name]) => name),
    10,
  );
  return [{ message: `${notices[0].message} Likewise for ${others}.`, isCertain: true }];
}
