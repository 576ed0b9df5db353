import { stripReasoning } from "../../../../llm/reply.ts";
import type { CheckSettings } from "../checks.ts";

/** No valid answer is longer, and the edit distance takes quadratic time. */
const MAX_REPLY_CHARACTERS = 6000;

/** A reply without its reasoning, and without the fence or the opening words that a chat model may add. */
export function unwrapReply(reply: string, { style }: CheckSettings): string {
  const text = reply.replace(/\r\n?/g, "\n");
  if (style === "completion") return text.slice(0, MAX_REPLY_CHARACTERS).trim();
  const content = stripReasoning(text).slice(0, MAX_REPLY_CHARACTERS).trim();
  const fenced = /^```\w*\n([\s\S]*?)(?:\n```|$(?![\s\S]))/m.exec(content)?.[1];
  return (fenced ?? content.replace(/^(?:here|sure|the (?:next|missing))\b.{0,80}:\n+/i, "")).trim();
}

/** The first guess in a reply: as many lines as expected, cut to the expected text's length if that was truncated. */
export function extractAnswer(expected: string, isTruncated: boolean, reply: string): string {
  const answer = reply.split("\n", expected.split("\n").length).join("\n");
  return (isTruncated ? answer.slice(0, expected.length) : answer).trim();
}
