// Names that suggest a column was made from the target, or after it was known.
import { nameInWords } from "../../../data/names.ts";

const MADE_FROM_OUTCOME =
  / (leak|leaky|leaked|leakage|target|label|outcome|ground truth|predicted|prediction|pred) /;
const MADE_LATER =
  / (after|post|future|next|final|actual|result|resolved|resolution|closed|cancell?ed|cancellation) /;
/** Last year's value of the target is as fair as any column. */
const MADE_EARLIER =
  / (prev|previous|prior|past|last|lag|lagged|rolling|moving|trailing|yesterday|ago|before|initial|baseline|historical) /;

/** "churnDate2" gives " churn date 2 ". */
const wordsOf = (name: string): string => ` ${nameInWords(name.replace(/(\d+)|[#№]/g, " $1 "))} `;

/** "strong" names the target or an outcome; "weak" only hints at a later time. */
export function nameSuspicion(name: string, target: string): "strong" | "weak" | undefined {
  const [words, targetWords] = [name, target].map(wordsOf);
  if (MADE_EARLIER.test(words)) return undefined;
  if (MADE_FROM_OUTCOME.test(words) || (targetWords.trim().length > 2 && words.includes(targetWords)))
    return "strong";
  return MADE_LATER.test(words) ? "weak" : undefined;
}
