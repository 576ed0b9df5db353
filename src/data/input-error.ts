/** A fault in what the user gave us, as opposed to a bug. Its message names the cause and the way out. */
export class InputError extends Error {
  override name = "InputError";
  /** The option that would settle it, so that the page can show its control and the CLI its flag. */
  readonly setting?: string;

  constructor(message: string, setting?: string) {
    super(message);
    this.setting = setting;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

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
