// A run in plain words, written from its result by rule. It needs no language model.

import { counted, formatScore, joinList, quote } from "../format/index.ts";
import { metrics } from "../ml/metrics/index.ts";
import { merit } from "../ml/metrics/metric.ts";
import { ENTITY_WARNING, type Finding, isAboutEntity, KIND_TITLES, severeLeaks } from "./diagnosis.ts";
import { everydayScore } from "./everyday-score.ts";
import { labelWithClass } from "./metric-label.ts";
import type { LeaderboardRow, RunFacts } from "./result.ts";
import { BASELINE, ENSEMBLE } from "./row-names.ts";

const MAX_NAMED = 3;

function listSome(names: readonly string[]): string {
  const shown =
    names.length > MAX_NAMED
      ? [...names.slice(0, MAX_NAMED), counted(names.length - MAX_NAMED, "other")]
      : names;
  return joinList(shown);
}

const scoredModelsIn = ({ leaderboard }: RunFacts) =>
  leaderboard.filter(({ status, model }) => status === "ok" && model !== BASELINE && model !== ENSEMBLE);

function describeTask(result: RunFacts): string[] {
  const { target, task, problem, classes, rows, columns, validation } = result;
  const used = columns.filter((column) => column.used).length;
  const answer =
    task === "regression"
      ? "a number"
      : problem === "binary"
        ? `${quote(classes[1])} or ${quote(classes[0])}`
        : `one of ${classes.length} classes`;
  const scored = scoredModelsIn(result).length;
  const constraint =
    validation.time !== undefined
      ? `, and always later in ${quote(validation.time)}`
      : validation.group !== undefined
        ? `, with each ${quote(validation.group)} kept on one side`
        : "";
  return [
    `The job was to predict ${quote(target)} (${answer}) from ${counted(used, "column")}, with ${counted(rows.train, "row")} to learn from.`,
    scored > 0
      ? `${counted(scored, "model was", "models were")} scored ${validation.folds === 1 ? "once" : `${validation.folds} times`}, on rows left out of training${constraint}.`
      : "",
  ];
}

/** Why an ensemble has won, where the leaderboard shows it behind. */
function explainEnsembleWin({ best, ensemble, metric }: RunFacts, { id, mean }: LeaderboardRow): string {
  if (best?.model !== ENSEMBLE || !ensemble || mean === null) return "";
  const [own, single] = [ensemble.score.mean, ensemble.singleScore.mean];
  if (merit(metrics.get(metric), mean - own) <= 0 || formatScore(mean) === formatScore(own)) return "";
  return `It scored ${formatScore(own)}, but the lead of ${id} is known only in hindsight: picking one model in the same way scored ${formatScore(single)}, which is not reliably better.`;
}

function describeComparison(result: RunFacts): string[] {
  const { ties, best, ensemble, benchmark } = result;
  const metric = metrics.get(result.metric);
  const scored = scoredModelsIn(result);
  const [leader] = scored;
  if (!leader || leader.mean === null) return [];
  const tied =
    ties?.best === leader.id && !ties.tooFewFolds
      ? scored.filter(({ id }) => ties.rows.some((row) => row.id === id && row.tied))
      : [];
  const [improved] = scored
    .flatMap(({ id, mean, tuned }) => (tuned && mean !== null ? [{ id, from: mean, to: tuned.mean }] : []))
    .filter(({ from, to }) => formatScore(from) !== formatScore(to))
    .sort((a, b) => merit(metric, b.to - a.to));
  const guessed = result.leaderboard.find(({ model }) => model === BASELINE)?.mean;
  const guessing = typeof guessed === "number" ? `, against ${formatScore(guessed)} for guessing` : "";
  const wasTuned = result.tuning.some(({ trials }) => trials.length > 1);
  const winner =
    best?.model === ENSEMBLE && ensemble
      ? `The winner is an ensemble, which combines ${listSome([...new Set(ensemble.members.map(({ model }) => model))])}${new Set(ensemble.members.map(({ model }) => model)).size === 1 ? " at several settings" : ""}.`
      : best &&
        `The winner${scored.some(({ fresh }) => fresh) ? ", after a second comparison on fresh folds," : ""} is ${best.id}${best.model === BASELINE ? ", which only guesses: no real model did better" : ""}.`;
  return [
    `${leader.id} ${scored.length > 1 ? "led with" : "scored"} ${formatScore(leader.mean)} (${labelWithClass(metric, result.classes)}, where ${metric.higherIsBetter ? "higher" : "lower"} is better)${guessing}.`,
    tied.length > 0 ? `${listSome(tied.map(({ id }) => id))} came too close to it to tell apart.` : "",
    improved
      ? `Tuning took ${improved.id} from ${formatScore(improved.from)} to ${formatScore(improved.to)}.`
      : wasTuned
        ? "Tuning found nothing clearly better."
        : "",
    benchmark && !benchmark.replaced
      ? `No challenger scored better than the benchmark, ${benchmark.id}, so it stays.`
      : (winner ?? ""),
    explainEnsembleWin(result, leader),
  ];
}

function leakWarning(leaks: readonly Finding[], score: number | null): string {
  const columns = [...new Set(leaks.flatMap((leak) => leak.columns))];
  const cause = columns.length > 0 ? listSome(columns.map(quote)) : "something in the table";
  return `Do not trust these scores${score === null ? "" : `, or the ${formatScore(score)} on the holdout`}: ${cause} seems to give the answer away, so the model may do far worse in real use. Settle that first, and run again.`;
}

function describeHoldout(result: RunFacts): string[] {
  const { verdict, holdout, status } = result;
  if (!verdict || !holdout)
    return ["The run was cancelled before a winner was scored, so there is no model yet."];
  const leaks = severeLeaks(result.diagnosis);
  if (leaks.length > 0) return [leakWarning(leaks, holdout.score)];
  const judgement = {
    better: "it did reliably better than guessing",
    "no-better": "it did no better than guessing, so do not rely on it",
    unknown: "there was too little to show whether it beats guessing",
  }[verdict.kind];
  const { score, low, high, baseline } = holdout;
  const figures =
    score !== null && low !== null && high !== null
      ? `It scored ${formatScore(score)}${baseline === null ? "" : `, against ${formatScore(baseline)} for guessing`}; on more rows like these, expect ${formatScore(low)} to ${formatScore(high)}.`
      : "";
  return [
    `On the holdout, ${counted(holdout.rows, "row")} that it had never seen, ${judgement}.`,
    figures,
    ...everydayScore(result, "There it"),
    status === "cancelled" ? "The final training was cancelled, so there is no model yet." : "",
  ];
}

function describeCaveats({ diagnosis, holdout, leaderboard }: RunFacts): string[] {
  const entity = diagnosis.find(({ evidence }) => isAboutEntity(evidence));
  const serious = diagnosis.filter((finding) => finding.severity !== "low" && finding !== entity);
  const leak = serious.find(({ kind, severity }) => kind === "data_leakage" && severity === "medium");
  const others = [
    ...new Set(
      serious
        .filter(({ kind }) => kind !== "data_leakage")
        .map(({ kind }) => KIND_TITLES[kind].toLowerCase()),
    ),
  ];
  const failed = leaderboard.filter(({ status }) => status === "failed").map(({ id }) => id);
  return [
    entity ? `${ENTITY_WARNING} ${quote(entity.columns[0])}.` : "",
    leak
      ? `Treat these scores with care: ${leak.columns.length > 0 ? listSome(leak.columns.map(quote)) : "something in the table"} may give the answer away.`
      : "",
    others.length > 0 ? `The diagnosis ${leak ? "also " : ""}shows signs of ${listSome(others)}.` : "",
    holdout && holdout.looks > 1
      ? `${holdout.looks} different winners have now been scored on this holdout, which flatters the score a little.`
      : "",
    failed.length > 0 ? `${listSome(failed)} could not be trained.` : "",
  ];
}

/** Plain text. Blank lines separate its paragraphs. */
export function summarize(result: RunFacts): string {
  return [
    [...describeTask(result), ...describeComparison(result)],
    describeHoldout(result),
    describeCaveats(result),
  ]
    .map((sentences) => sentences.filter(Boolean).join(" "))
    .filter(Boolean)
    .join("\n\n");
}
