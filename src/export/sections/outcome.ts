// What won, and how it was judged.

import { severeLeaks } from "../../automl/diagnosis.ts";
import { labelWithClass } from "../../automl/metric-label.ts";
import type { PlanSummary, RunResult } from "../../automl/result.ts";
import { ENSEMBLE, SAVED_BENCHMARK } from "../../automl/row-names.ts";
import { VERSION } from "../../automl/version.ts";
import { counted, percent, quote, quoteSome, scoreOrBlank } from "../../format/index.ts";
import { metrics } from "../../ml/metrics/index.ts";
import { formatParams } from "../../ml/search/params.ts";
import { schemes } from "../../ml/splitting/schemes.ts";
import { describeBounds } from "../../ml/target-bounds.ts";
import type { ArtefactSource } from "../artefact.ts";
import { type Block, heading, present, table } from "../document/document.ts";

export const labelOf = (metric: string): string => metrics.get(metric).label;

export function describeMetric({ metric, higherIsBetter, classes }: PlanSummary): string {
  return `${labelWithClass(metrics.get(metric), classes)} (${higherIsBetter ? "higher" : "lower"} is better)`;
}

/** The line under every report's title. */
export function byline({ result, fileName, writtenAt }: ArtefactSource): string {
  const when = `${writtenAt.toISOString().slice(0, 16).replace("T", " ")} UTC`;
  const cancelled =
    result.status === "cancelled" ? " The run was cancelled, so this is only what had finished." : "";
  return `Predicting ${quote(result.target)} in ${quote(fileName)}. Written by Tabfit ${VERSION} on ${when}.${cancelled}`;
}

export function describeValidation({
  validation: { scheme, folds, group, time },
  rows,
}: PlanSummary): string {
  return `${present([
    `${schemes[scheme].label}: ${counted(folds, "fold")} of the ${counted(rows.train, "training row")}`,
    group !== undefined && `grouped by ${quote(group)}`,
    time !== undefined && `ordered by ${quote(time)}`,
  ]).join(", ")}.`;
}

export function holdoutSource({ validation: { testFile, scheme }, rows }: PlanSummary): string {
  const size = counted(rows.holdout, "row");
  if (testFile) return `${size} of a separate test file.`;
  return `${scheme === "time" ? `The latest ${size}` : size}, set aside before any choice was made.`;
}

export function leakWarning({ diagnosis }: RunResult): string | undefined {
  const leaks = severeLeaks(diagnosis);
  if (leaks.length === 0) return undefined;
  const columns = quoteSome([...new Set(leaks.flatMap((leak) => leak.columns))]);
  return `Do not trust these scores: the answer seems to leak into the data${columns && ` through ${columns}`}.`;
}

/** The configuration does not hold the further files, so they are named here. */
export function reproduction({ result, plan }: ArtefactSource): string {
  const command = present([
    "tabfit run FILE --config configuration.json",
    result.validation.testFile && "--test-file FILE",
    plan.benchmark && "--benchmark FILE",
    plan.config.related && "--related FILE",
  ]);
  const timed =
    result.budget === null ? "" : " (under its time budget, the result depends on the computer's speed)";
  return command.join(" ") + timed;
}

export function winnerFacts({ best, ensemble, classes, problem }: RunResult): [string, string | false][] {
  if (!best) return [];
  const bounds = describeBounds(best.bounds);
  const isEnsemble = best.id === ENSEMBLE && ensemble !== null;
  return [
    ["Model", isEnsemble ? `A ${ensemble.method} ensemble of ${ensemble.members.length}` : best.id],
    ["Parameters", !isEnsemble && formatParams(best.params)],
    ["Positive class", problem === "binary" && quote(classes[1])],
    ["Probabilities", best.calibrated && "Calibrated on out-of-fold predictions."],
    ["Threshold", best.threshold !== null && `The positive class is predicted above ${best.threshold}.`],
    ["Bounds", bounds !== undefined && `Predictions stay ${bounds}.`],
    ["Why", isEnsemble && "An ensemble gives way only to a single model whose lead chance does not explain."],
    ["Origin", best.model === SAVED_BENCHMARK && "A saved model that no challenger beat."],
  ];
}

/** Of the ensemble, if it won. */
export function memberTable({ best, ensemble }: RunResult): Block | undefined {
  const members = best?.id === ENSEMBLE ? (ensemble?.members ?? []) : [];
  return table(
    ["Weight", "Member", "Parameters"],
    members
      .toSorted((a, b) => (b.weight ?? 0) - (a.weight ?? 0))
      .map(({ id, weight, params }) => [weight === null ? "" : percent(weight, 1), id, formatParams(params)]),
  );
}

export function holdoutScores({ holdout, classes }: RunResult): Block[] {
  const facts = Object.entries(holdout?.metrics ?? {}).map(([name, value]): [string, string] => {
    const guessed = holdout?.baselines?.[name];
    const guessing = guessed === undefined ? "" : ` (guessing: ${scoreOrBlank(guessed)})`;
    return [labelWithClass(metrics.get(name), classes), scoreOrBlank(value) + guessing];
  });
  return facts.length > 0 ? [heading("Every metric on the holdout"), { type: "scores", facts }] : [];
}
