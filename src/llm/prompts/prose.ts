import { unsupportedFigures } from "./figures.ts";
import { stripInvisible } from "./prompt-text.ts";

/** Untrusted text from a language model. Show it as plain text or safe Markdown, and attribute it to the model. */
export interface Prose {
  text: string;
  /** Its numbers that are not in the evidence, even rounded or as percentages. */
  unsupported: string[];
}

const MAX_CHARACTERS = 3000;

export function checkProse(written: string, evidence: string): Prose {
  const whole = stripInvisible(written);
  const text =
    whole.length > MAX_CHARACTERS ? `${whole.slice(0, MAX_CHARACTERS).replace(/\S{1,30}$/u, "")}…` : whole;
  return { text, unsupported: unsupportedFigures(text, evidence) };
}
