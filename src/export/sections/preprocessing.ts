import type { PlanSummary } from "../../automl/result.ts";
import { counted, formatCount } from "../../format/index.ts";
import type { ArtefactSource } from "../artefact.ts";
import { aside, facts, heading, list, type Section, section, table } from "../document/document.ts";
import { MAX_FITTED_CELLS, winnerPreprocessing } from "../prepared-rows.ts";
import { describeValidation, holdoutSource } from "./outcome.ts";

export function rowsSection(plan: PlanSummary): Section {
  const { total, unlabelled, train } = plan.rows;
  return section("Rows", [
    facts([
      ["In the file", formatCount(total)],
      ["Left out for a blank target", unlabelled > 0 && formatCount(unlabelled)],
      ["Training", formatCount(train)],
      ["Holdout", holdoutSource(plan)],
      ["Cross-validation", describeValidation(plan)],
    ]),
  ]);
}

export function choicesSection(run: ArtefactSource): Section {
  const { impute, flagMissing, clip, scale, encode, select, pca, steps, text } = winnerPreprocessing(run);
  const hasText = run.plan.summary.columns.some(({ kind, used }) => used && kind === "text");
  return section("Steps", [
    aside("Every step is fitted on training rows only, and anew inside each fold."),
    facts([
      ["Gaps", `Filled with the ${impute.replace("_", " ")}${flagMissing ? ", and flagged" : ""}`],
      ["Categories", encode === "auto" ? "Encoded to suit their number" : `Encoded as ${encode}`],
      [
        "Free text",
        hasText && (text === "categories" ? "Read as categories" : "TF-IDF, as the table of columns says"),
      ],
      ["Outliers", clip ? "Clipped" : "Kept"],
      ["Scaling", scale],
      ["Plug-in steps", steps.join(", ")],
      ["Selection", select > 0 && `The best ${counted(select, "feature")}`],
      ["PCA", pca > 0 && counted(pca, "component")],
      [
        "Pipeline grid",
        run.plan.config.pipelineGrid && "Some leaderboard rows differ from this, as their names say.",
      ],
    ]),
  ]);
}

export function columnsSection({ columns }: PlanSummary): Section {
  const used = columns.filter((column) => column.used);
  const leftOut = columns.filter((column) => !column.used);
  return section("Columns", [
    aside(
      `${formatCount(used.length)} used and ${formatCount(leftOut.length)} left out, as decided from the training rows.`,
    ),
    table(
      ["Column", "Kind", "What it holds", "For trees", "For other models"],
      used.map(({ column, kind, reason, forTrees, forOthers }) => [
        column,
        kind,
        reason,
        ...[forTrees, forOthers].map((steps) => steps.join("; ") || "as it is"),
      ]),
    ),
    leftOut.length > 0 && heading("Left out"),
    table(
      ["Column", "Kind", "Why"],
      leftOut.map(({ column, kind, reason }) => [column, kind, reason]),
    ),
  ]);
}

export function engineeredSection({ model, result }: ArtefactSource): Section | undefined {
  const features = model?.info.derivation?.features ?? [];
  if (features.length === 0 && !result.engineering) return undefined;
  return section("Engineered features", [
    result.engineering && aside(result.engineering.summary),
    table(
      ["Feature", "What it is", "Formula"],
      features.map(({ name, explanation, formula }) => [name, explanation, formula]),
    ),
  ]);
}

export function preparedFilesSection({ rows, columns }: PlanSummary): Section {
  const hasText = columns.some(({ forOthers }) => forOthers[0]?.startsWith("TF-IDF"));
  return section("The preprocessed files", [
    list([
      "They hold the features that models other than trees read, to seven digits, and then the target. Rows are in the order of the source.",
      `The steps were fitted on the ${counted(rows.train, "training row")} (on a sample, if they come to over ${counted(MAX_FITTED_CELLS, "cell")}), and only applied to the holdout.`,
      "A training row's target encoding comes from other training rows, never from its own target.",
      hasText && "Text is written as its components. Some linear models read its terms themselves instead.",
      "Cross-validating on the training file is a little optimistic, since its steps have seen all of its rows.",
    ]),
  ]);
}
