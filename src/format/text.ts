/** A user's value as it appears inside a message: quoted, on one line, and of bounded length. */
export function quote(value: string): string {
  return JSON.stringify(value.length > 60 ? `${value.slice(0, 59)}…` : value);
}

/** "1 row", "1,200 rows". */
export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${count.toLocaleString("en-US")} ${count === 1 ? singular : plural}`;
}

/** The first few values, quoted, and how many more there are. */
export function quoteSome(values: readonly string[], most = 5): string {
  const shown = values.slice(0, most).map(quote).join(", ");
  return values.length > most ? `${shown} and ${(values.length - most).toLocaleString("en-US")} more` : shown;
}

export const capitalised = (text: string): string => text.replace(/^./u, (letter) => letter.toUpperCase());
