/** The context of the small models, which every request must fit together with its reply. */
export const CONTEXT_TOKENS = 4096;

const PIECES = /[A-Z]?[a-z]{1,5}|[A-Z]{1,2}|[!-/:-@[-`{-~]{1,2}| {2,8}| (?![A-Za-z!-/:-@[-`{-~])|[^ ]/gu;
/** Codes and abbreviations take up to an eighth more of SmolLM2's tokens than they have pieces. */
const MARGIN = 1.15;
const encoder = new TextEncoder();

/** Errs on the high side: small models spend a token on each digit, and up to one on each byte outside ASCII. */
export function estimateTokens(text: string): number {
  let tokens = 0;
  for (const [piece] of text.matchAll(PIECES)) tokens += piece < "\x80" ? 1 : encoder.encode(piece).length;
  return Math.ceil(tokens * MARGIN);
}

export function clipToTokens(text: string, tokens: number): string {
  let clipped = text;
  while (clipped && estimateTokens(clipped) > tokens)
    clipped = [...clipped].slice(0, Math.floor([...clipped].length * 0.9)).join("");
  return clipped;
}
