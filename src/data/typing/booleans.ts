const TRUTHS = new Map([
  ["true", true],
  ["false", false],
  ["yes", true],
  ["no", false],
]);

/** Reads yes/no and true/false in any case. */
export function parseBoolean(text: string): boolean | undefined {
  return TRUTHS.get(text.trim().toLowerCase());
}
