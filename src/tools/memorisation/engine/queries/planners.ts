import { stripReasoning } from "../../../../llm/reply.ts";
import type { CheckName, CheckPlan, CheckSettings } from "../checks.ts";
import type { Excerpt } from "../excerpt.ts";
import { planCell } from "./cell-test.ts";
import { planNames, planRows, planTitle } from "./probes.ts";
import { planOpening, planRow, planToken } from "./row-tests.ts";

type Planner = (excerpt: Excerpt, settings: CheckSettings, fileName: string) => CheckPlan;

const PLANNERS: Record<CheckName, Planner> = {
  opening: planOpening,
  row: planRow,
  cell: planCell,
  token: planToken,
  names: planNames,
  typical: (...args) => planRows("typical", ...args),
  title: planTitle,
  samples: (...args) => planRows("samples", ...args),
};

/** No valid answer is longer, and the edit distance takes quadratic time. */
const MAX_REPLY_CHARACTERS = 6000;

/** A reply without its reasoning, and without the fence or the opening words that a chat model may add. */
function unwrapReply(reply: string, { style }: CheckSettings): string {
  const text = reply.replace(/\r\n?/g, "\n");
  if (style === "completion") return text.slice(0, MAX_REPLY_CHARACTERS).trim();
  const content = stripReasoning(text).slice(0, MAX_REPLY_CHARACTERS).trim();
  const fenced = /^```\w*\n([\s\S]*?)(?:\n```|$(?![\s\S]))/m.exec(content)?.[1];
  return (fenced ?? content.replace(/^(?:here|sure|the (?:next|missing))\b.{0,80}:\n+/i, "")).trim();
}

export function planCheck(check: CheckName, ...[excerpt, settings, name]: Parameters<Planner>): CheckPlan {
  const { requests, scoreReplies } = PLANNERS[check](excerpt, settings, name);
  return {
    requests,
    scoreReplies: (replies) => scoreReplies(replies.map((reply) => unwrapReply(reply, settings))),
  };
}
