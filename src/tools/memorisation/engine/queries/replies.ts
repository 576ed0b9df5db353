import { stripReasoning } from "../../../../llm/reply.ts";
import type { CheckSettings } from "../checks.ts";

/** No honest answer is longer, and comparing is quadratic. */
const LONGEST = 6000;

/** A reply without its reasoning, and without the fence or the opening words that a chat model may add. */
export function unwrapReply(reply: string, { style }: CheckSettings): string {
  const text = reply.replace(/\r\n?/g, "\n");
  if (style === "completion") return text.slice(0, LONGEST).trim();
  const said = stripReasoning(text).slice(0, LONGEST).trim();
  const fenced = /^```\w*\n([\s\S]*?)(?:\n```|$(?![\s\S]))/m.exec(said)?.[1];
  return (fenced ?? said.replace(/^(?:here|sure|the (?:next|missing))\b.{0,80}:\n+/i, "")).trim();
}

/** The one guess that counts: as many lines as are expected, and no more characters if those were cut short. */
export function extractAnswer(expected: string, isCutShort: boolean, reply: string): string {
  const answer = reply.split("\n", expected.split("\n").length).join("\n");
  return (isCutShort ? answer.slice(0, expected.length) : answer).trim();
}
