// Each lesson's question. Its answers, and which is right, come from the student's own result.
import { formatCount, formatPercent, percent } from "../../../format/index.ts";
import { maxBy } from "../../../math/arrays.ts";
import type { CrossValidationScores } from "../engine/baselines.ts";
import type { AlarmCounts } from "../engine/imbalance.ts";
import type { LeakageResult } from "../engine/leakage.ts";
import type { ValidationCurve } from "../engine/overfitting.ts";
import type { GridSearch } from "../engine/tuning.ts";
import {
  costOf,
  describeLevel,
  errorOf,
  FALSE_ALARM_PRICE,
  formatBikes,
  formatEuros,
  formatPoints,
} from "./results.ts";

export interface QuizQuestion {
  prompt: string;
  answers: { text: string; isRight: boolean; why: string }[];
}

export function baselinesQuestion({ models: [baseline, ...models] }: CrossValidationScores): QuizQuestion {
  const best = maxBy(models, ({ mean }) => mean);
  const luckiest = Math.max(...best.folds.map((score) => score ?? 0));
  const lead = best.mean - baseline.mean;
  return {
    prompt: `Going by your ${best.folds.length} folds, how much accuracy does the best model add to guessing?`,
    answers: [
      {
        text: formatPoints(best.mean),
        isRight: false,
        why: `That is the whole score of ${best.model}. Much of it comes free: Dummy gets ${formatPercent(baseline.mean)} without looking at anyone.`,
      },
      {
        text: formatPoints(luckiest - baseline.mean),
        isRight: false,
        why: `That is the lead of ${best.model} on its luckiest fold, where it scored ${formatPercent(luckiest)}. New members will not always be so easy: use the average of all the folds.`,
      },
      {
        text: formatPoints(lead),
        isRight: true,
        why: `${best.model} averages ${formatPercent(best.mean)} and Dummy ${formatPercent(baseline.mean)}. Those ${formatPoints(lead)} are what the model has learned. Whenever you hear a score, ask what guessing would get, and how often it was tested.`,
      },
    ],
  };
}

export function overfittingQuestion({ model, levels }: ValidationCurve): QuizQuestion {
  const best = maxBy(levels, ({ validation }) => validation);
  const offered = new Set([levels[0], levels[1], best, levels[levels.length - 1]]);
  return {
    prompt: `A new tray of seedlings arrives. Which of these settings of ${model} would you trust with it?`,
    answers: levels
      .filter((level) => offered.has(level))
      .map((level) => {
        const scores = `It scores ${formatPercent(level.train)} on seedlings that it learned from, and ${formatPercent(level.validation)} on others.`;
        const verdict =
          level === best
            ? "No setting does better on unseen seedlings, and only that score tells you about the new tray."
            : levels.indexOf(level) < levels.indexOf(best)
              ? "Both are poor: it is too simple to draw the patch. That is underfitting."
              : "It has learned the flukes by heart, and they will not repeat. That is overfitting.";
        return {
          text: describeLevel(model, level.value),
          isRight: level === best,
          why: `${scores} ${verdict}`,
        };
      }),
  };
}

export function leakageQuestion(leaky: LeakageResult, honest: LeakageResult): QuizQuestion {
  return {
    prompt:
      "Before launch, the bank asks what accuracy it can expect from the best model that it can really use. What do you tell it?",
    answers: [
      {
        text: `About ${percent(leaky.cvScore)}`,
        isRight: false,
        why: `That score rests on "${leaky.powers[0].column}", which is not known when someone applies. On launch day that model got ${formatPercent(leaky.testScore)}.`,
      },
      {
        text: `About ${percent(leaky.baseline.cvScore)}`,
        isRight: false,
        why: "That is what guessing gets, and all that the leaky model manages at launch. The other columns do say something: see what happens without the leak.",
      },
      {
        text: `About ${percent(honest.cvScore)}`,
        isRight: true,
        why: `Without the leak, cross-validation promised ${formatPercent(honest.cvScore)} and launch day gave ${formatPercent(honest.testScore)}. The lower score was the better model. Ask of every column: would I know this at the moment I need the prediction?`,
      },
    ],
  };
}

const OFFERED_THRESHOLDS = [1, 5, 20, 50];

export function imbalanceQuestion(sweep: AlarmCounts[], missPrice: number): QuizQuestion {
  const offered = OFFERED_THRESHOLDS.map((threshold) => sweep[threshold]);
  const best = maxBy(offered, (alarms) => -costOf(alarms, missPrice));
  return {
    prompt: `A missed fraud costs ${formatEuros(missPrice)} and a false alarm ${formatEuros(FALSE_ALARM_PRICE)}. Which of these thresholds costs the bank least?`,
    answers: offered.map((alarms) => {
      const bill = `It misses ${alarms.missed} frauds and raises ${formatCount(alarms.falseAlarms)} false alarms, which costs ${formatEuros(costOf(alarms, missPrice))}.`;
      const verdict =
        alarms === best
          ? "The model only gives chances. Where to draw the line depends on what each mistake costs, and that is for people to decide."
          : alarms.percent > best.percent
            ? "The misses are too dear: a lower threshold would catch more of them."
            : "The false alarms add up: a higher threshold would spare many of them.";
      return { text: `${alarms.percent}%`, isRight: alarms === best, why: `${bill} ${verdict}` };
    }),
  };
}

export function tuningQuestion(full: GridSearch, pruned: GridSearch): QuizQuestion {
  const saved = 1 - pruned.work / full.work;
  const dropped = pruned.trials.filter(({ state }) => state === "pruned").length;
  const before = errorOf(full.trials[0]);
  const outcome =
    pruned.error > full.error
      ? `an error of ${formatBikes(pruned.error)}, where the full search reached ${formatBikes(full.error)}`
      : `the same winner, with an error of ${formatBikes(pruned.error)}`;
  return {
    prompt: `You pruned ${dropped} of the ${pruned.trials.length} trials. Compared with the full search, what did that buy?`,
    answers: [
      {
        text: saved > 0 ? `${percent(saved)} less work` : `Nothing: it took ${percent(-saved)} more work`,
        isRight: true,
        why: `It learned from ${formatCount(pruned.work)} rows in place of ${formatCount(full.work)}, and ended with ${outcome}. Tuning buys a better score; pruning buys time if it drops enough trials, at some risk of dropping a slow starter.`,
      },
      {
        text: `An error that is ${formatBikes(before - pruned.error)} smaller`,
        isRight: false,
        why: `That is what tuning bought, from ${formatBikes(before)} with the default settings. Pruning tries the same settings, so it can never beat the full search.`,
      },
      {
        text: `${percent(dropped / pruned.trials.length)} less work`,
        isRight: false,
        why: "That is the share of trials that were dropped. But each first had its quick test, and that is work too: compare the two bars.",
      },
    ],
  };
}
