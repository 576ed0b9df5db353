// The leakage guard, before a run trains anything, and the diagnosis, when it has ended. Neither fits a model.

import {
  type Diagnosis,
  type FindingKind,
  isAboutEntity,
  KIND_TITLES,
  LEAK_WARNING,
  type Signals,
} from "../../automl/diagnosis.ts";
import type { Reporter } from "../../automl/execution/reporter.ts";
import type { RunPlan } from "../../automl/plan/index.ts";
import type { TrainedRun } from "../../automl/run.ts";
import { InputError, messageOf } from "../../data/input-error.ts";
import { quoteSome } from "../../format/index.ts";
import { mostSevereFirst } from "../../ml/insight/diagnosis/leak.ts";
import type { Holdout } from "../../model/holdout.ts";
import { type Assessment, type FindingDraft, inconclusive } from "./assessment.ts";
import { assessFit, assessVariance } from "./fit.ts";
import { assessImbalance, assessLabelNoise } from "./labels.ts";
import { assessLeakage } from "./leakage.ts";
import { assessRedundancy } from "./redundancy.ts";
import { gatherEvidence } from "./signals.ts";
import { cachedSurvey, surveyOf } from "./survey.ts";

const KINDS = Object.keys(KIND_TITLES) as FindingKind[];
const MAX_QUOTED_LEAKS = 3;

function refusal(leaks: readonly FindingDraft[]): InputError {
  const evidence = leaks.slice(0, MAX_QUOTED_LEAKS).map((leak) => leak.evidence);
  const columns = [...new Set(leaks.flatMap((leak) => leak.columns))];
  const remedy = columns.length > 0 ? `Leave out ${quoteSome(columns, 12)}` : "Remove the repeated rows";
  return new InputError(
    `The leakage guard refused to train. ${evidence.join(" ")} ${remedy}, or set the guard to "warn".`,
    "leakage",
  );
}

/** Warns of likely leaks. When it is set to refuse, a severe one is an InputError. */
export function guardAgainstLeakage(plan: RunPlan, reporter: Reporter): void {
  const { leakage } = plan.config;
  if (leakage === "off") return;
  let leaks: FindingDraft[] = [];
  try {
    leaks = assessLeakage(surveyOf(plan), plan).findings;
  } catch (error) {
    // Fail closed: with "refuse", no model may be trained unchecked.
    if (leakage === "refuse") throw error;
    reporter.warn(`The leakage guard failed, so nothing was checked. ${messageOf(error)}`);
  }
  const severe = leaks.filter(({ severity }) => severity === "high");
  if (leakage === "refuse" && severe.length > 0) throw refusal(severe);
  for (const { evidence, columns, severity } of leaks) {
    // The setup has warned of entities already.
    if (severity !== "low" && !isAboutEntity(evidence))
      reporter.warn(
        `${LEAK_WARNING} ${evidence}`,
        columns.length > 0 ? { column: columns[0], setting: "drop" } : {},
      );
  }
}

function summarise(assess: (kind: FindingKind) => Assessment, signals: Signals | null): Diagnosis {
  const assessments = KINDS.map((kind) => ({ kind, ...assess(kind) }));
  return {
    diagnosis: assessments
      .flatMap(({ kind, findings }) =>
        findings.map((draft) => ({ kind, ...draft, confidence: Math.round(100 * draft.confidence) / 100 })),
      )
      .sort(mostSevereFirst),
    checks: assessments.map(({ kind, outcome, summary }) => ({ kind, outcome, summary })),
    signals,
  };
}

/** Only what the guard had found already. */
function diagnoseCancelled(plan: RunPlan): Diagnosis {
  const survey = cachedSurvey(plan);
  const cancelled = inconclusive("The run was cancelled.");
  const leakage = survey ? assessLeakage(survey, plan) : cancelled;
  return summarise((kind) => (kind === "data_leakage" ? leakage : cancelled), null);
}

function diagnoseFinished(run: TrainedRun, holdout: Holdout): Diagnosis {
  const { plan } = run;
  const survey = surveyOf(plan);
  const evidence = gatherEvidence(run, holdout, survey);
  const leakage = assessLeakage(survey, plan);
  const { leftOutLeaks } = evidence.signals;
  if (leftOutLeaks.length > 0)
    leakage.summary += ` Keep leaving out ${quoteSome(leftOutLeaks)}, which would give the target away.`;
  const isMasked = leakage.findings.some(({ severity }) => severity === "high");
  const unlessMasked = (assessment: Assessment): Assessment =>
    isMasked && assessment.outcome === "clear"
      ? inconclusive("The scores rest on the leak, and may hide this.")
      : assessment;
  const fit = assessFit(evidence);
  const assessments: Record<FindingKind, Assessment> = {
    data_leakage: leakage,
    overfitting: unlessMasked(fit.overfitting),
    underfitting: unlessMasked(fit.underfitting),
    high_variance: unlessMasked(assessVariance(evidence)),
    label_noise: unlessMasked(assessLabelNoise(evidence, fit.isModelAtFault)),
    class_imbalance: assessImbalance(evidence),
    feature_redundancy: assessRedundancy(evidence),
  };
  return summarise((kind) => assessments[kind], evidence.signals);
}

/** Never throws, so that a bug in the diagnosis cannot lose a trained model. */
export function diagnose(run: TrainedRun, reporter: Reporter, signal: AbortSignal): Diagnosis {
  const { holdout } = run.report;
  try {
    if (signal.aborted || !holdout) return diagnoseCancelled(run.plan);
    reporter.begin("diagnose", "Looking for leaks, overfitting and other faults.");
    return diagnoseFinished(run, holdout);
  } catch (error) {
    reporter.warn(
      `The diagnosis failed, which leaves the model and its scores as they are. ${messageOf(error)}`,
    );
    return summarise(() => inconclusive("The diagnosis failed."), null);
  }
}
