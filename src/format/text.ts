import { formatCount } from "./numbers.ts";

/** A user's value as it appears inside a message: quoted, on one line, and of bounded length. */
export function quote(value: string): string {
  return JSON.stringify(value.length > 60 ? `${value.slice(0, 59)}…` : value);
}

/** "1 row", "1,200 rows". */
export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${formatCount(count)} ${count === 1 ? singular : plural}`;
}

/** The first few values, quoted, and how many more there are. */
export function quoteSome(values: readonly string[], max = 5): string {
  const shown = values.slice(0, max).map(quote).join(", ");
  return values.length > max ? `${shown} and ${formatCount(values.length - max)} more` : shown;
}

/** "a, b and c". */
export function joinList(items: readonly string[], conjunction: "and" | "or" = "and"): string {
  return items.length > 1
    ? `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1)}`
    : items.join("");
}

/** At most `max` code points, the ellipsis included. */
export function truncate(text: string, max: number): string {
  const characters = [...text];
  return characters.length > max ? `${characters.slice(0, max - 1).join("")}…` : text;
}

export const capitalised = (text: string): string => text.replace(/^./u, (letter) => letter.toUpperCase());
