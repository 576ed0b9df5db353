// The start and the end of a run. Between `trainModels` and `completeRun`, the caller adds the diagnosis and the explanation.
import { counted, formatCount, formatSeconds } from "../format/index.ts";
import type { CompletedRun } from "./completed-run.ts";
import type { Diagnosis } from "./diagnosis.ts";
import { Evaluator } from "./execution/evaluator.ts";
import { OutOfFold } from "./execution/out-of-fold.ts";
import type { Reporter } from "./execution/reporter.ts";
import { emptyLlmReport, type LanguageModelReport } from "./llm-report.ts";
import { summarizeSpec } from "./model-spec.ts";
import type { RunPlan } from "./plan/index.ts";
import type { RunFacts, RunReport, RunResult } from "./result.ts";
import { RefitPlan } from "./stages/final-fits.ts";
import { runStages } from "./stages/index.ts";
import { reportOn } from "./stages/report.ts";
import type { RunEnvironment } from "./stages/stage.ts";
import { summarize } from "./summary.ts";

/** A run whose stages have ended, before its diagnosis. */
export interface TrainedRun extends Omit<CompletedRun, "result" | "events"> {
  readonly report: RunReport;
  readonly fits: RunResult["fits"];
}

export function announcePlan({ summary, specs, config }: RunPlan, reporter: Reporter): void {
  const used = summary.columns.filter((column) => column.used).length;
  const message = `Learning from ${counted(used, "column")} in ${counted(summary.rows.train, "row")}; ${formatCount(summary.rows.holdout)} more are the holdout.`;
  reporter.emit({ type: "plan", plan: summary, entries: specs.map(summarizeSpec), message });
  if (config.budget !== undefined)
    reporter.warn("Under a time budget, the result depends on this computer's speed.");
}

/** Resolves on cancellation too, with all that had finished. */
export async function trainModels(plan: RunPlan, environment: RunEnvironment): Promise<TrainedRun> {
  const { backend } = environment;
  const evaluator = new Evaluator(plan, backend, environment);
  const derived = { evaluator, outOfFold: new OutOfFold(plan), refitPlan: new RefitPlan(plan) };
  const state = await runStages(plan, { ...environment, ...derived });
  const { untuned, evaluated, ensemble, winner, benchmarkResults, model } = state;
  const models = { untuned, evaluated, ensemble, winner, benchmarkResults, model };
  const report = reportOn(plan, derived.outOfFold, state);
  // Later fits belong to no experiment, so they bypass the store.
  return { ...models, plan, report, fits: { ...evaluator.fits }, backend: { ...backend, store: undefined } };
}

export function factsOf({ plan, model, report, fits }: TrainedRun, diagnosis: Diagnosis): RunFacts {
  const status = model ? "finished" : "cancelled";
  return { ...plan.summary, status, ...report, ...diagnosis, fits, budget: plan.config.budget ?? null };
}

/** Sends the last event. */
export function completeRun(
  { report: _, fits: { made, reused }, ...run }: TrainedRun,
  facts: RunFacts,
  reporter: Reporter,
  llm: LanguageModelReport = emptyLlmReport(),
): CompletedRun {
  const fits = `${counted(made, "fit")}${reused > 0 ? ` made, ${formatCount(reused)} reused` : ""}`;
  reporter.emit({
    type: "end",
    status: facts.status,
    message: `${run.model ? "Finished in" : "Cancelled after"} ${formatSeconds(reporter.seconds)} (${fits}).`,
  });
  const { seconds, notices, events } = reporter;
  const warnings = notices.map(({ message }) => message);
  return { ...run, events, result: { ...facts, summary: summarize(facts), llm, seconds, warnings, notices } };
}
