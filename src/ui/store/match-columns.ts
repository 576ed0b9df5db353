import { nameInWords } from "../../data/names.ts";

const normaliseName = (name: string): string => nameInWords(name).replaceAll(" ", "");

/** Maps each normalised name to its original, leaving out those that collide. */
function unambiguous(names: readonly string[]): Map<string, string> {
  const byKey = new Map<string, string>();
  const collisions = new Set([""]);
  for (const name of names) {
    const key = normaliseName(name);
    if (byKey.has(key)) collisions.add(key);
    byKey.set(key, name);
  }
  for (const key of collisions) byKey.delete(key);
  return byKey;
}

/** Maps each old name to the same name, or else to the only one that differs just in case, spacing or punctuation. */
export function matchColumns(before: readonly string[], after: readonly string[]): Map<string, string> {
  const present = new Set(after);
  const matches = new Map(before.filter((name) => present.has(name)).map((name) => [name, name]));
  const added = unambiguous(after.filter((name) => !matches.has(name)));
  for (const [key, name] of unambiguous(before.filter((each) => !present.has(each)))) {
    const renamed = added.get(key);
    if (renamed !== undefined) matches.set(name, renamed);
  }
  return matches;
}

/** The Dice coefficient of two tables' columns, from 0 for none in common to 1 for all. */
export function columnOverlap(before: readonly string[], after: readonly string[]): number {
  return (2 * matchColumns(before, after).size) / (before.length + after.length);
}
