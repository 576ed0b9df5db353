// Extracts, repairs and validates the JSON in a model's reply.
import { jsonrepair } from "jsonrepair";
import { z } from "zod";

/** No valid reply is this long, and repairing one would take seconds. */
const MAX_CHARACTERS = 100_000;
const MAX_CANDIDATES = 8;

/** Removes a <think> block. A chat template may open it, in which case the reply holds only the closing tag. */
export function stripReasoning(text: string): string {
  const end = /<\/(think|thinking|reasoning)>/i.exec(text);
  if (end) return text.slice(end.index + end[0].length);
  return /^\s*<(think|thinking|reasoning)>/i.test(text) ? "" : text;
}

/** The outermost bracketed spans, without code fences and prose. The last may be unclosed. */
function bracketedSpans(text: string): string[] {
  const spans: string[] = [];
  let depth = 0;
  let start = 0;
  let inString = false;
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (inString) {
      if (character === "\\") at++;
      else inString = character !== '"';
    } else if (character === '"') inString = depth > 0;
    else if (character === "{" || character === "[") {
      if (depth++ === 0) start = at;
    } else if ((character === "}" || character === "]") && depth > 0 && --depth === 0)
      spans.push(text.slice(start, at + 1));
  }
  return depth > 0 ? [...spans, text.slice(start).replace(/```\s*$/, "")] : spans;
}

/** Drops a truncated last value, which jsonrepair would accept: 100 cut to 10, or half a sentence. */
function withoutUnfinishedEnd(text: string): string {
  const masked = text.replace(/"(?:[^"\\]|\\[\s\S]?)*"?/g, (string) => " ".repeat(string.length));
  return text.slice(0, Math.max(masked.lastIndexOf("}"), masked.lastIndexOf("]")) + 1);
}

function parsed(text: string, repair: (text: string) => string = String): unknown[] {
  try {
    return [JSON.parse(repair(text))];
  } catch {
    return [];
  }
}

function valuesIn(reply: string, isCutOff: boolean): unknown[] {
  const whole = parsed(reply);
  if (whole.length > 0) return whole;
  return bracketedSpans(stripReasoning(reply))
    .sort((a, b) => b.length - a.length)
    .slice(0, MAX_CANDIDATES)
    .flatMap((text) => parsed(isCutOff ? withoutUnfinishedEnd(text) : text, jsonrepair));
}

/** The error is worded both for the model, which receives it on a retry, and for the user. */
export function parseReply<Value>(
  schema: z.ZodType<Value>,
  reply: string,
  isCutOff = false,
): { value: Value } | { error: string } {
  if (reply.length > MAX_CHARACTERS) return { error: "It was far too long." };
  const checks = valuesIn(reply, isCutOff).map((value) => schema.safeParse(value));
  for (const check of checks) if (check.success) return { value: check.data };
  if (isCutOff) return { error: "It was cut off at the length limit, so it must be shorter." };
  const issues = checks[0]?.error?.issues;
  if (!issues) return { error: reply.trim() ? "It held no JSON that could be read." : "It was empty." };
  const lines = issues.map(({ path, message }) => `${z.core.toDotPath(path) || "The whole"}: ${message}`);
  return { error: lines.join("\n") };
}
