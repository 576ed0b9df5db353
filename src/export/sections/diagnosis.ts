import { type Check, KIND_TITLES } from "../../automl/diagnosis.ts";
import type { RunResult } from "../../automl/result.ts";
import { percent } from "../../format/index.ts";
import { aside, heading, list, paragraph, type Section, section, table } from "../document/document.ts";

const OUTCOMES: Record<Check["outcome"], string> = {
  found: "Found",
  clear: "Clear",
  not_enough_evidence: "Not enough evidence",
  not_applicable: "Does not apply",
};

export function diagnosisSection({ diagnosis, checks, warnings, status }: RunResult): Section {
  const others = checks.filter(({ outcome }) => outcome !== "found");
  return section("Diagnosis", [
    diagnosis.length === 0 &&
      paragraph(
        status === "cancelled" ? "The run was cancelled before it was diagnosed." : "Nothing was found.",
      ),
    ...diagnosis.flatMap(({ kind, severity, confidence, evidence, advice }) => [
      heading(KIND_TITLES[kind]),
      aside(`Severity ${severity}, confidence ${percent(confidence)}.`),
      paragraph(evidence),
      list(advice.map(({ text }) => text)),
    ]),
    diagnosis.length > 0 && others.length > 0 && heading("The other checks"),
    table(
      ["Check", "Outcome", "Why"],
      others.map(({ kind, outcome, summary }) => [KIND_TITLES[kind], OUTCOMES[outcome], summary]),
    ),
    warnings.length > 0 && heading("Warnings"),
    list(warnings),
  ]);
}
