import { clamp, sigmoid } from "../../../math/elementary.ts";
import type { DenseMatrix } from "../../../math/matrix.ts";
import { bool, choice, float, type Param } from "../../search/params.ts";
import { bothClasses, normalizeRows, type Task } from "../../target.ts";
import { BOTH_TASKS, defineModel } from "../model.ts";
import { TYPICAL_TAGS } from "../tags.ts";
import { standardTarget } from "../wrappers/params.ts";
import { LINEAR } from "./base.ts";
import { epochParams, fitOnline, type OnlineFit, onlineCost } from "./epochs.ts";
import { alphaParam, l1Ratio, l1ShareOf, mixedPenalty } from "./params.ts";
import { SCHEDULES } from "./solvers/online.ts";
import { CLASS_LOSSES, type LossName, POINT_LOSSES } from "./solvers/point-losses.ts";
import type { Penalty } from "./solvers/quasi-newton.ts";
import { predictLinear } from "./weights.ts";

const PENALTIES = ["l2", "l1", "elasticnet", null] as const;
type PenaltyName = (typeof PENALTIES)[number];

const ONLINE = {
  ...LINEAR,
  weighted: true,
  details: ({ epochs }: OnlineFit) => ({ epochs }),
} as const;

const BASE_RULE = { l1: 0, l2: 0, alpha: 0, power: 0, average: false };

/** The losses whose scores stand for a probability. */
const PROBABILITY_LINKS: Partial<Record<string, (score: number) => number>> = {
  log_loss: sigmoid,
  modified_huber: (score) => (clamp(score, -1, 1) + 1) / 2,
};

const penalty = (initial: PenaltyName): Param<PenaltyName> =>
  choice({
    default: initial,
    values: PENALTIES,
    about: '"l2" keeps every weight small, "l1" sets some to zero, and "elasticnet" mixes them by l1_ratio.',
  });
const average = bool({
  default: false,
  grid: [false, true],
  about: "Whether to keep the average of the weights over all steps, which is steadier than the last.",
});
const epsilon = float({
  default: 0.1,
  min: 0,
  about: "The size of error that an insensitive loss forgives, or where Huber's turns straight.",
});

function penaltyOf(params: { penalty: PenaltyName; alpha: number; l1_ratio: number }): Penalty {
  return mixedPenalty(params.penalty ? params.alpha : 0, l1ShareOf(params.penalty, params.l1_ratio));
}

function lossFor(loss: LossName | "auto", task: Task, forNumbers: LossName): LossName {
  if (loss !== "auto") return loss;
  return task === "regression" ? forNumbers : "hinge";
}

function checkLossTask(loss: string, task: Task): string | undefined {
  return task === "regression" && loss in CLASS_LOSSES
    ? `The "${loss}" loss is for classes, not numbers.`
    : undefined;
}

function predictOnline(state: OnlineFit & { loss: LossName }, x: DenseMatrix): Float64Array {
  const scores = predictLinear(state, x);
  const link = PROBABILITY_LINKS[state.loss];
  if (!link) return scores;
  const outputs = state.intercepts.length;
  return outputs === 1 ? bothClasses(scores.map(link)) : normalizeRows(scores.map(link), outputs);
}

export const sgd = defineModel({
  ...ONLINE,
  name: "SGD",
  about: "Learns a linear model by taking the rows one at a time, and nudging the weights after each.",
  tasks: BOTH_TASKS,
  tags: { ...TYPICAL_TAGS.linear, predictionRule: "sgd" },
  params: {
    loss: choice({
      default: "auto",
      values: ["auto", ...(Object.keys(POINT_LOSSES) as LossName[])],
      about: 'What a wrong answer costs; "auto" is "hinge" for classes and "squared_error" for numbers.',
    }),
    penalty: penalty("l2"),
    alpha: alphaParam(1e-4, [1e-5, 1e-4, 1e-3, 0.01, 0.1]),
    l1_ratio: l1Ratio(0.15),
    epsilon,
    learning_rate: choice({
      default: "auto",
      values: ["auto", ...SCHEDULES],
      about: 'How the steps shrink; "auto" is "optimal" for classes and "invscaling" for numbers.',
    }),
    eta0: float({
      default: 0.01,
      min: 1e-12,
      about: 'The size of the first step, unless the schedule is "optimal".',
    }),
    power_t: float({
      default: null,
      min: 0,
      values: [null],
      about: 'How fast "invscaling" shrinks the steps; null is 0.5 for classes and 0.25 for numbers.',
    }),
    average,
    ...epochParams,
    target_transform: standardTarget,
  },
  cost: (shape, params) =>
    onlineCost(shape, params, shape.task !== "regression" ? 25 + 5e4 / shape.rows : 15) *
    (penaltyOf(params).l1 > 0 || params.average ? 2 : 1),
  validateTarget({ task }, { loss, learning_rate, alpha }) {
    if (alpha === 0 && (learning_rate === "optimal" || (learning_rate === "auto" && task !== "regression"))) {
      return 'The "optimal" learning rate needs an alpha above zero.';
    }
    const needed = task !== "regression" ? "hinge" : "epsilon_insensitive";
    if (learning_rate.startsWith("pa") && lossFor(loss, task, "squared_error") !== needed) {
      return `The "${learning_rate}" learning rate needs the "${needed}" loss.`;
    }
    return checkLossTask(loss, task);
  },
  hasDecisionFunction: ({ loss }) => !(loss in PROBABILITY_LINKS),
  fit(x, target, params, context) {
    const forClasses = target.task !== "regression";
    const loss = lossFor(params.loss, target.task, "squared_error");
    const usual = forClasses ? "optimal" : "invscaling";
    const rule = {
      ...penaltyOf(params),
      loss: POINT_LOSSES[loss](params.epsilon),
      schedule: params.learning_rate === "auto" ? usual : params.learning_rate,
      eta0: params.eta0,
      power: params.power_t ?? (forClasses ? 0.5 : 0.25),
      alpha: params.alpha,
      average: params.average,
    } as const;
    return { ...fitOnline(x, target, rule, params, context), loss };
  },
  predict: predictOnline,
});

export const perceptron = defineModel({
  ...ONLINE,
  name: "Perceptron",
  about: "The oldest learning rule: whenever a row is classed wrongly, move the boundary towards it.",
  tasks: ["classification"],
  params: {
    penalty: { ...penalty(null), grid: [null, "l2", "l1"] as const },
    alpha: alphaParam(1e-4, [1e-5, 1e-4, 1e-3]),
    l1_ratio: l1Ratio(0.15),
    eta0: float({ default: 1, min: 1e-12, about: "The size of each step." }),
    ...epochParams,
  },
  cost: (shape, params) => onlineCost(shape, params, 10),
  hasDecisionFunction: () => true,
  fit(x, target, params, context) {
    const rule = { ...BASE_RULE, ...penaltyOf(params), loss: CLASS_LOSSES.perceptron(), eta0: params.eta0 };
    return fitOnline(x, target, { ...rule, schedule: "constant" }, params, context);
  },
});

export const passiveAggressive = defineModel({
  ...ONLINE,
  name: "PassiveAggressive",
  about:
    "Leaves the weights alone when a row is right, and otherwise changes them just enough to put it right.",
  tasks: BOTH_TASKS,
  params: {
    C: float({
      default: 1,
      min: 1e-12,
      search: [1e-4, 1],
      log: true,
      grid: [1e-4, 1e-3, 0.01, 0.1, 1],
      about: "The longest step that one row may cause.",
    }),
    loss: choice({
      default: "auto",
      values: ["auto", "hinge", "squared_hinge", "epsilon_insensitive", "squared_epsilon_insensitive"],
      about: "The plain losses cut each step off at C; the squared ones soften every step instead.",
    }),
    epsilon,
    average,
    ...epochParams,
    target_transform: standardTarget,
  },
  cost: (shape, params) => onlineCost(shape, params, 12),
  validateTarget: ({ task }, { loss }) =>
    task !== "regression" && loss.includes("epsilon")
      ? `The "${loss}" loss is for numbers, not classes.`
      : checkLossTask(loss, task),
  hasDecisionFunction: () => true,
  fit(x, target, params, context) {
    const loss = POINT_LOSSES[lossFor("auto", target.task, "epsilon_insensitive")](params.epsilon);
    const schedule = params.loss.startsWith("squared") ? "pa2" : "pa1";
    const rule = { ...BASE_RULE, loss, schedule, eta0: params.C, average: params.average } as const;
    return fitOnline(x, target, rule, params, context);
  },
});
