// The feature search: propose, select, then validate at the gate. It never reads the holdout.

import { throttledYield, yieldToEventLoop } from "../../data/yielding.ts";
import { counted, formatScore, quote } from "../../format/index.ts";
import { createLlmClient } from "../../llm/ask.ts";
import type { Ask, LanguageModel } from "../../llm/language-model.ts";
import type { Config } from "../config.ts";
import { type FeatureSetting, MAX_FEATURES, searchSchema } from "../feature-settings.ts";
import type { RunPlan } from "../plan/index.ts";
import { CandidatePool } from "./candidates.ts";
import { RULE_ENGINES } from "./engines.ts";
import { runGate } from "./gate.ts";
import type { FeatureSearchReport, GateResult } from "./report.ts";
import { prepareSearchData } from "./search-data.ts";
import { selectFeatures } from "./selection.ts";
import { gatherSuggestions } from "./suggestions.ts";

interface SearchControl {
  languageModel?: LanguageModel;
  signal: AbortSignal;
  onStep?(step: string): void;
}

/** In each half. */
const MIN_ROWS = 20;
const MAX_BUSY_MS = 100;

function summarize(selected: number, isKept: boolean, gate: GateResult | null, label: string): string {
  const features = counted(selected, "new feature");
  if (!gate)
    return `No model could be scored by ${label} on these rows, so ${features} could not be judged, and ${isKept ? "all are" : "none is"} kept.`;
  const change = `${label} goes from ${formatScore(gate.before.score)} to ${formatScore(gate.after.score)} on ${counted(gate.rows, "row")} that had no part in the choice`;
  if (gate.passed) return `A gain: with ${features}, ${change}.`;
  return `No gain: with ${features}, ${change}, which is no clear improvement. ${isKept ? "The gate is off, so all are kept." : "None is kept."}`;
}

/** Looks for features to add to those that the plan has, as its `engineer` setting says. */
export async function searchFeatures(
  plan: RunPlan,
  { languageModel, signal, onStep }: SearchControl,
): Promise<FeatureSearchReport> {
  const { engineer, features: present = [] } = plan.config;
  const requested = typeof engineer === "object" ? engineer : searchSchema.parse({});
  const settings = {
    ...requested,
    maxFeatures: Math.min(requested.maxFeatures, MAX_FEATURES - present.length),
  };
  const pause = (): Promise<void> => yieldToEventLoop(signal);
  const data = prepareSearchData(plan);
  const tried: FeatureSearchReport["tried"] = {};
  const warnings: string[] = [];
  const client = languageModel && createLlmClient(languageModel);
  const emptyReport = {
    features: [],
    catalogue: [],
    tried,
    method: settings.method,
    gate: null,
    warnings,
    usage: client?.usage,
  };
  if (Math.min(data.training.rows.length, data.validationRows.length) < MIN_ROWS)
    return {
      ...emptyReport,
      summary: `No gain can be shown: that takes ${MIN_ROWS} training rows to choose features and ${MIN_ROWS} others to judge them.`,
    };

  onStep?.("Proposing features.");
  const candidates = new CandidatePool(data);
  for (const engine of new Set(settings.engines)) {
    const before = candidates.all.length;
    if (engine !== "llm") {
      const pauseIfBusy = throttledYield(signal, MAX_BUSY_MS);
      for (const proposal of RULE_ENGINES[engine](data, settings)) {
        candidates.add(engine, proposal);
        await pauseIfBusy();
      }
    } else if (client) {
      const ask: Ask = (schema, prompt) => client.ask(schema, prompt, signal);
      warnings.push(...(await gatherSuggestions(data, candidates, ask)));
    }
    tried[engine] = candidates.all.length - before;
  }
  const count = counted(candidates.all.length, "candidate");
  if (candidates.all.length === 0)
    return { ...emptyReport, summary: "No gain: the chosen engines found nothing here to build on." };

  onStep?.(`Selecting among ${count}.`);
  const ranked = await selectFeatures(candidates.all, settings, data, pause);
  const catalogue = ranked.map((entry) => ({ ...entry, holdout: plan.holdout.key }));
  for (const { name, status, note } of catalogue)
    if (status === "leak" || (status === "selected" && note))
      warnings.push(
        `The feature ${quote(name)}${status === "leak" ? " was refused" : " needs a look"}. ${note}`,
      );
  const selected = catalogue
    .filter(({ status }) => status === "selected")
    .map(({ name, explanation, formula, holdout }) => ({ name, explanation, formula, holdout }));
  if (selected.length === 0)
    return {
      ...emptyReport,
      catalogue,
      summary: `No gain: of ${count}, none adds to the columns that there are.`,
    };

  onStep?.(`Cross-validating with and without ${counted(selected.length, "new feature")}.`);
  const gate = await runGate(selected, data, pause, warnings);
  const isKept = !settings.gate || gate?.passed === true;
  const summary = summarize(selected.length, isKept, gate, plan.metric.label);
  return { ...emptyReport, features: isKept ? selected : [], catalogue, gate, summary };
}

/** The configuration after a search. It repeats the run without searching again. */
export function withFeatures(config: Config, found: readonly FeatureSetting[]): Config {
  const added = found.map(({ name, formula, holdout }) => ({ name, formula, holdout }));
  return { ...config, engineer: undefined, features: [...(config.features ?? []), ...added] };
}
