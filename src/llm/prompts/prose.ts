import { unsupportedFigures } from "./figures.ts";
import { stripInvisible } from "./prompt-text.ts";

/** What a language model wrote. Show it as text or safe Markdown, and as the model's. */
export interface Prose {
  text: string;
  /** Its figures that the evidence does not hold, even rounded or as percentages. */
  unsupported: string[];
}

const MAX_CHARACTERS = 3000;

export function checkProse(written: string, evidence: string): Prose {
  const whole = stripInvisible(written);
  const text =
    whole.length > MAX_CHARACTERS ? `${whole.slice(0, MAX_CHARACTERS).replace(/\S{1,30}$/u, "")}…` : whole;
  return { text, unsupported: unsupportedFigures(text, evidence) };
}
