import type { RunResult, Tuning } from "../../automl/result.ts";
import { counted, formatCount, formatMeanAndStd, percent, scoreOrBlank } from "../../format/index.ts";
import { formatParams } from "../../ml/search/params.ts";
import { choicesOf, type Dimension, isRange } from "../../ml/search/space.ts";
import { filterTrials, trialScore } from "../../ml/search/trial-filter.ts";
import type { ArtefactSource } from "../artefact.ts";
import { describeLeftOut } from "../charts/left-out.ts";
import { plot } from "../charts/plot.ts";
import {
  aside,
  facts,
  figures,
  heading,
  paragraph,
  type ReportFigure,
  type Section,
  section,
  table,
} from "../document/document.ts";
import { describeMetric, labelOf } from "./outcome.ts";

const MAX_DRAWN_STUDIES = 6;

const formatValue = (value: unknown): string =>
  typeof value === "string" ? value : (JSON.stringify(value) ?? "");

function describeDimension(dimension: Dimension): string {
  const values = isRange(dimension)
    ? `${dimension.low} to ${dimension.high}${dimension.log ? ", log scale" : ""}`
    : choicesOf(dimension).map(formatValue).join(", ");
  const { when } = dimension;
  return when ? `${values}, when ${when.param} is ${when.values.map(formatValue).join(" or ")}` : values;
}

const bestTrial = ({ trials, best }: Tuning) => trials.find(({ number }) => number === best);

function historyFigure(
  { id, trials }: Tuning,
  { metric, higherIsBetter }: RunResult,
): ReportFigure | undefined {
  const complete = trials.filter((trial) => trial.score);
  if (complete.length < 3) return undefined;
  const drawn = filterTrials(complete, "near", higherIsBetter);
  const outliers = complete
    .filter((trial) => !drawn.includes(trial))
    .map((trial) => ({ name: `trial ${trial.number}`, mean: trialScore(trial) }));
  const [x, y] = [drawn.map(({ number }) => number), drawn.map(trialScore)];
  let best = y[0];
  const bestSoFar = y.map((mean) => {
    best = (higherIsBetter ? Math.max : Math.min)(best, mean);
    return best;
  });
  const steps = {
    x: x.flatMap((at) => [at, at]).slice(1),
    y: bestSoFar.flatMap((at) => [at, at]).slice(0, -1),
  };
  return {
    title: id,
    about: `Each complete trial, and the best so far.${describeLeftOut(outliers)}`,
    drawing: plot("Trial", labelOf(metric), [
      { x, y, as: "dots", tone: "neutral" },
      { ...steps, as: "line" },
    ]),
  };
}

export function tuningSection({ result, plan }: ArtefactSource): Section {
  const { tuning } = result;
  const whyNone = plan.config.tune ? "No model was tuned." : "Tuning was off.";
  return section("Tuning", [
    tuning.length === 0
      ? paragraph(whyNone)
      : aside(
          `Scores are ${describeMetric(result)}. The best of many trials flatters its folds; the holdout's score does not.`,
        ),
    table(
      ["Model", "Optimizer", "Trials", "Before", "After", "Best parameters"],
      tuning.map((study) => [
        study.id,
        study.optimizer,
        formatCount(study.trials.length),
        scoreOrBlank(study.trials[0]?.score?.mean),
        scoreOrBlank(bestTrial(study)?.score?.mean),
        formatParams(bestTrial(study)?.params ?? {}),
      ]),
    ),
    figures(
      "half",
      tuning.slice(0, MAX_DRAWN_STUDIES).map((study) => historyFigure(study, result)),
    ),
  ]);
}

export function presetSection({ portfolio, metric }: RunResult): Section | undefined {
  if (portfolio.length === 0) return undefined;
  return section("Presets", [
    aside("Settings that often do well, tried before tuning."),
    table(
      ["Preset", labelOf(metric), "Parameters"],
      portfolio.map(({ id, score, params }) => [id, formatMeanAndStd(score), formatParams(params)]),
    ),
  ]);
}

export function studySection(study: Tuning, { metric }: RunResult): Section {
  const { id, optimizer, space, defaults, importance, trials, best } = study;
  const states = [...new Set(trials.map(({ state }) => state))].map(
    (state) => `${formatCount(trials.filter((trial) => trial.state === state).length)} ${state}`,
  );
  const ranked = trials.toSorted((a, b) => (a.rank ?? trials.length + 1) - (b.rank ?? trials.length + 1));
  const chosen = { ...defaults, ...bestTrial(study)?.params };
  return section(id, [
    facts([
      ["Optimizer", optimizer],
      [
        "Search",
        `${counted(trials.length, "trial")}: ${states.join(", ")}. Trial 0 is the model as it stands on the leaderboard.`,
      ],
    ]),
    heading("Search space"),
    table(
      ["Parameter", "Values", "Default", "Best", "Importance"],
      Object.entries(space).map(([name, dimension]) => {
        const share = importance.find(({ param }) => param === name)?.share;
        return [
          name,
          describeDimension(dimension),
          formatValue(defaults[name]),
          formatValue(chosen[name]),
          share === undefined ? "" : percent(share, 1),
        ];
      }),
    ),
    heading("Trials, best first"),
    table(
      ["Trial", "State", labelOf(metric), "Screening", "Parameters", "Reason"],
      ranked.map((trial) => [
        String(trial.number),
        trial.state,
        formatMeanAndStd(trial.score),
        scoreOrBlank(trial.screening?.mean),
        formatParams(trial.params),
        trial.reason ?? "",
      ]),
      ranked.findIndex(({ number }) => number === best),
    ),
  ]);
}
