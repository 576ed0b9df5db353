import { withoutOutliers } from "../../automl/outlier-rows.ts";
import type { RunResult } from "../../automl/result.ts";
import { ENSEMBLE } from "../../automl/row-names.ts";
import { describeTie } from "../../automl/tie-label.ts";
import { formatMeanAndStd, formatP, formatSeconds, scoreOrBlank } from "../../format/index.ts";
import { intervals } from "../charts/bars.ts";
import { describeLeftOut } from "../charts/left-out.ts";
import {
  aside,
  facts,
  heading,
  paragraph,
  type ReportFigure,
  type Section,
  section,
  table,
} from "../document/document.ts";
import { describeMetric, describeValidation, labelOf } from "./outcome.ts";

const MAX_DRAWN_ROWS = 14;

export function leaderboardFigure(result: RunResult): ReportFigure | undefined {
  const leading = result.leaderboard
    .flatMap(({ id, mean, std }) => (mean === null || std === null ? [] : { name: id, mean, std }))
    .slice(0, MAX_DRAWN_ROWS);
  if (leading.length === 0) return undefined;
  const drawn = withoutOutliers(leading);
  const lines = drawn.map(({ name, mean, std }) => ({
    name,
    value: mean,
    low: mean - std,
    high: mean + std,
    tone: name === result.best?.id ? ("accent" as const) : ("neutral" as const),
  }));
  const leftOut = describeLeftOut(leading.filter((row) => !drawn.includes(row)));
  return {
    title: "The leading models",
    about: `${describeMetric(result)}: the mean over the folds, and one standard deviation.${leftOut}`,
    drawing: intervals("Scores of the leading models", lines),
  };
}

export function leaderboardSection(result: RunResult): Section {
  const { leaderboard, secondaryMetric, metric, best } = result;
  const scored = leaderboard.filter(({ status }) => status === "ok");
  const unscored = leaderboard.filter(({ status }) => status !== "ok");
  return section("Leaderboard", [
    aside(`Ranked by ${describeMetric(result)}, before tuning. ${describeValidation(result)}`),
    table(
      ["Rank", "Model", labelOf(metric), "Tuned", "Fresh folds", labelOf(secondaryMetric), "Fit", "Note"],
      scored.map((row, at) => [
        String(at + 1),
        row.id,
        formatMeanAndStd(row),
        scoreOrBlank(row.tuned?.mean),
        scoreOrBlank(row.fresh?.mean),
        scoreOrBlank(row.metrics[secondaryMetric]?.mean),
        formatSeconds(row.fitSeconds ?? 0),
        [row.id === best?.id && "Winner.", row.reason].filter(Boolean).join(" "),
      ]),
      scored.findIndex(({ id }) => id === best?.id),
    ),
    unscored.length > 0 && heading("Without a score"),
    table(
      ["Model", "Status", "Reason"],
      unscored.map(({ id, status, reason = "" }) => [id, status, reason]),
    ),
  ]);
}

export function selectorSection({ selection: { selector, about, rows } }: RunResult): Section {
  return section("The finalists", [
    paragraph(`Chosen by the selector "${selector}". ${about}`),
    table(
      ["Model", "Rating", "Selected", "Reasoning"],
      rows.map(({ id, rating, selected, reasoning }) => [
        id,
        scoreOrBlank(rating),
        selected ? "Yes" : "No",
        reasoning,
      ]),
    ),
  ]);
}

export function tiesSection({ ties }: RunResult): Section | null {
  if (!ties || ties.rows.length === 0) return null;
  return section("Statistical ties", [
    paragraph(
      ties.tooFewFolds ??
        `Each model against ${ties.best}, by the test "${ties.test}" at level ${ties.level} with Holm's correction. The simplest of the best and those tied with it is ${ties.simplest}.`,
    ),
    table(
      ["Model", "p", "Adjusted p", "Finding"],
      ties.rows.map((row) => [row.id, formatP(row.p), formatP(row.adjusted), describeTie(row, ties)]),
    ),
  ]);
}

export function ensembleSection({ ensemble, benchmark, best }: RunResult): Section | null {
  if (!ensemble && !benchmark) return null;
  return section(ensemble ? "Ensemble" : "Benchmark", [
    ensemble &&
      facts([
        ["Method", `${ensemble.method}, of ${ensemble.members.map(({ id }) => id).join("; ")}`],
        ["Blended", formatMeanAndStd(ensemble.score)],
        ["One model, chosen and scored the same way", formatMeanAndStd(ensemble.singleScore)],
        ["Delivered", best?.id === ENSEMBLE ? "Yes" : "No"],
      ]),
    benchmark &&
      paragraph(
        `${benchmark.challenger.id} scored ${formatMeanAndStd(benchmark.challenger.score)} against ${formatMeanAndStd(benchmark.score)} for the benchmark, ${benchmark.id}, which ${benchmark.replaced ? "was replaced" : "stays"} (p = ${benchmark.p.toFixed(3)}).`,
      ),
  ]);
}
