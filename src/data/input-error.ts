/** An error in the user's input, as opposed to a bug. Its message names the cause and the remedy. */
export class InputError extends Error {
  override name = "InputError";
  /** The setting that would fix it, so that the page can show its control and the CLI its flag. */
  readonly setting?: string;

  constructor(message: string, setting?: string) {
    super(message);
    this.setting = setting;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
