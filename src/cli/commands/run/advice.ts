import type { Proposal } from "../../../automl/llm-report.ts";
import type { RunResult } from "../../../automl/result.ts";
import { counted, formatScore } from "../../../format/index.ts";
import type { Prose } from "../../../llm/prompts/prose.ts";

const flagged = ({ text, unsupported }: Prose): string =>
  unsupported.length > 0 ? `${text} [Not in the evidence: ${unsupported.join("; ")}]` : text;

function describeProposal({ id, used, outcome, adjustments }: Proposal): string {
  const result = outcome
    ? `, which ${outcome.beatDefaults ? "beat" : "did not beat"} the defaults (${formatScore(outcome.best)} against ${formatScore(outcome.defaults)})`
    : "";
  const checks = adjustments.map(
    ({ parameter, action, reason }) => `\n    ${parameter}, ${action}: ${reason}`,
  );
  return `  ${id}: ${used === "own" ? "your own" : `the ${used}`} space${result}.${checks.join("")}`;
}

export function describeAdvice({ summary, llm }: RunResult): string[] {
  const { provider, model, calls, totalTokens, proposals, hypotheses } = llm;
  const sections = [
    [summary],
    model !== null && [
      `Language model ${provider}:${model}: ${counted(calls, "call")}, ${counted(totalTokens, "token")}.`,
      ...proposals.map(describeProposal),
    ],
    llm.summary && ["The language model's summary:", flagged(llm.summary)],
    hypotheses && ["Its hypotheses:", ...hypotheses.hypotheses.map((each) => `  - ${flagged(each)}`)],
    hypotheses && ["Its advice:", ...hypotheses.advice.map((each, at) => `  ${at + 1}. ${flagged(each)}`)],
  ];
  return sections.flatMap((lines) => (lines ? ["", ...lines] : [])).flatMap((text) => text.split("\n"));
}
