const WORDS = new Map([
  ["true", true],
  ["false", false],
  ["yes", true],
  ["no", false],
]);

/** Reads yes/no and true/false in any case. */
export function parseBoolean(text: string): boolean | undefined {
  return text.length > 5 ? undefined : WORDS.get(text.toLowerCase());
}

/** For a column known to be boolean, where 1, Y and T can mean nothing else. */
export function parseKnownBoolean(text: string): boolean | undefined {
  if (/^(1(\.0+)?|y|t|on)$/i.test(text)) return true;
  if (/^(0(\.0+)?|n|f|off)$/i.test(text)) return false;
  return parseBoolean(text);
}
