import type { Proposal } from "../../automl/llm-report.ts";
import type { RunResult } from "../../automl/result.ts";
import { formatCount, scoreOrBlank } from "../../format/index.ts";
import type { Prose } from "../../llm/prompts/prose.ts";
import {
  facts,
  heading,
  list,
  paragraph,
  present,
  type Section,
  section,
  table,
} from "../document/document.ts";

const SPACES: Record<Proposal["used"], string> = {
  proposed: "Proposed",
  "built-in": "Built-in",
  own: "Your own",
};

const withUnsupportedClaims = ({ text, unsupported }: Prose): string =>
  unsupported.length === 0 ? text : `${text} The run does not bear out: ${unsupported.join("; ")}.`;

export function languageModelSection({ llm }: RunResult): Section {
  const title = "Language model";
  if (llm.provider === null)
    return section(title, [paragraph("None was used: no calls, no tokens and no fallback.")]);
  const changes = [
    ...llm.proposals.flatMap(({ id, adjustments }) =>
      adjustments.map(({ parameter, action, reason }) => `${id}: ${parameter} was ${action}. ${reason}`),
    ),
    ...llm.ignored.map((name) => `A space for ${name} was not asked for, and was ignored.`),
  ];
  const written = present([
    llm.summary,
    ...(llm.hypotheses?.hypotheses ?? []),
    ...(llm.hypotheses?.advice ?? []),
  ]);
  return section(title, [
    facts([
      ["Provider", llm.provider],
      ["Model", llm.model],
      ["Calls", formatCount(llm.calls)],
      ["Prompt tokens", formatCount(llm.promptTokens)],
      ["Completion tokens", formatCount(llm.completionTokens)],
      ["Total tokens", formatCount(llm.totalTokens)],
      [
        "Fallback used",
        llm.fallbackUsed ? "Yes: a built-in search space stood in for one that was asked for." : "No",
      ],
    ]),
    table(
      ["Model", "Space searched", "Defaults", "Best proposed", "Beat the defaults", "Note"],
      llm.proposals.map(({ id, used, outcome, reason, reused }) => [
        id,
        SPACES[used],
        scoreOrBlank(outcome?.defaults),
        scoreOrBlank(outcome?.best),
        outcome ? (outcome.beatDefaults ? "Yes" : "No") : "",
        reason ?? (reused ? "From an earlier run's reply." : ""),
      ]),
    ),
    changes.length > 0 && heading("Changes to its proposals"),
    list(changes),
    written.length > 0 && heading("What it wrote"),
    list(written.map(withUnsupportedClaims)),
  ]);
}
