// The order of a search for features: propose, select, judge. It never looks at the holdout.

import { formatScore } from "../../format/scores.ts";
import { counted, quote } from "../../format/text.ts";
import { createLlmClient } from "../../llm/ask.ts";
import type { LanguageModel } from "../../llm/language-model.ts";
import type { Config } from "../config.ts";
import { type FeatureSetting, MAX_FEATURES, searchSchema } from "../feature-settings.ts";
import type { RunPlan } from "../plan/index.ts";
import { Candidates } from "./candidates.ts";
import { RULE_ENGINES } from "./engines.ts";
import { judgeFeatures } from "./gate.ts";
import type { Engineering, Gate } from "./report.ts";
import { prepareGround } from "./search-data.ts";
import { selectFeatures } from "./selection.ts";
import { gatherSuggestions } from "./suggestions.ts";

export interface SearchControl {
  languageModel?: LanguageModel;
  signal: AbortSignal;
  onStep?(step: string): void;
}

/** In each half. */
const MIN_ROWS = 20;

function summarize(selected: number, isKept: boolean, gate: Gate | null, label: string): string {
  const features = counted(selected, "new feature");
  if (!gate)
    return `No model could be scored by ${label} on these rows, so ${features} could not be judged, and ${isKept ? "all are" : "none is"} kept.`;
  const change = `${label} goes from ${formatScore(gate.before.score)} to ${formatScore(gate.after.score)} on ${counted(gate.rows, "row")} that had no part in the choice`;
  if (gate.passed) return `A gain: with ${features}, ${change}.`;
  return `No gain: with ${features}, ${change}, which is no clear improvement. ${isKept ? "The gate is off, so all are kept." : "None is kept."}`;
}

/** Looks for features to add to those that the design has, as its `engineer` setting says. */
export async function searchFeatures(
  plan: RunPlan,
  { languageModel, signal, onStep }: SearchControl,
): Promise<Engineering> {
  const { engineer, features: present = [] } = plan.config;
  const wanted = typeof engineer === "object" ? engineer : searchSchema.parse({});
  const settings = { ...wanted, maxFeatures: Math.min(wanted.maxFeatures, MAX_FEATURES - present.length) };
  const pause = async (): Promise<void> => {
    await new Promise((resolve) => setTimeout(resolve));
    signal.throwIfAborted();
  };
  const ground = prepareGround(plan);
  const tried: Engineering["tried"] = {};
  const warnings: string[] = [];
  const asker = languageModel && createLlmClient(languageModel);
  const nothing = {
    features: [],
    catalogue: [],
    tried,
    method: settings.method,
    gate: null,
    warnings,
    usage: asker?.usage,
  };
  if (Math.min(ground.choosing.rows.length, ground.judging.length) < MIN_ROWS)
    return {
      ...nothing,
      summary: `No gain can be shown: that takes ${MIN_ROWS} training rows to choose features and ${MIN_ROWS} others to judge them.`,
    };

  onStep?.("Proposing features.");
  const candidates = new Candidates(ground);
  for (const engine of new Set(settings.engines)) {
    const before = candidates.all.length;
    if (engine !== "llm") {
      let rested = performance.now();
      for (const proposal of RULE_ENGINES[engine](ground, settings)) {
        candidates.offer(engine, proposal);
        if (performance.now() - rested < 100) continue;
        await pause();
        rested = performance.now();
      }
    } else if (asker) {
      warnings.push(
        ...(await gatherSuggestions(ground, candidates, (schema, prompt) =>
          asker.ask(schema, prompt, signal),
        )),
      );
    }
    tried[engine] = candidates.all.length - before;
  }
  const count = counted(candidates.all.length, "candidate");
  if (candidates.all.length === 0)
    return { ...nothing, summary: "No gain: the chosen engines found nothing here to build on." };

  onStep?.(`Selecting among ${count}.`);
  const ranked = await selectFeatures(candidates.all, settings, ground, pause);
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
      ...nothing,
      catalogue,
      summary: `No gain: of ${count}, none adds to the columns that there are.`,
    };

  onStep?.(`Cross-validating with and without ${counted(selected.length, "new feature")}.`);
  const gate = await judgeFeatures(selected, ground, pause, warnings);
  const isKept = !settings.gate || gate?.passed === true;
  const summary = summarize(selected.length, isKept, gate, plan.metric.label);
  return { ...nothing, features: isKept ? selected : [], catalogue, gate, summary };
}

/** The configuration after a search. It repeats the run without searching again. */
export function withFeatures(config: Config, found: readonly FeatureSetting[]): Config {
  const added = found.map(({ name, formula, holdout }) => ({ name, formula, holdout }));
  return { ...config, engineer: undefined, features: [...(config.features ?? []), ...added] };
}
