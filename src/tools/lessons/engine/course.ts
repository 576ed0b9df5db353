import { crossValidate, singleSplits } from "./baselines.ts";
import { bikeHires, gymMembers, loans, payments, seedlings } from "./datasets.ts";
import { sweepThresholds } from "./imbalance.ts";
import { measureLeakage } from "./leakage.ts";
import { LessonRunner } from "./lesson-runner.ts";
import { sweepComplexity } from "./overfitting.ts";
import { searchGrid } from "./tuning.ts";

const DATASETS = {
  baselines: gymMembers,
  overfitting: seedlings,
  leakage: () => loans("closed"),
  imbalance: payments,
  tuning: bikeHires,
};

export type LessonName = keyof typeof DATASETS;

/** The lessons' worker service: everything that they ask of the engine. */
export class Course {
  readonly #runners = new Map<LessonName, Promise<LessonRunner>>();

  readonly singleSplits = this.#on("baselines", singleSplits);
  readonly crossValidate = this.#on("baselines", crossValidate);
  readonly sweepComplexity = this.#on("overfitting", sweepComplexity);
  readonly measureLeakage = this.#on("leakage", measureLeakage);
  readonly sweepThresholds = this.#on("imbalance", sweepThresholds);
  readonly searchGrid = this.#on("tuning", searchGrid);

  async preview(lesson: LessonName) {
    return (await this.#runner(lesson)).preview;
  }

  #on<Args extends unknown[], Result>(
    lesson: LessonName,
    compute: (runner: LessonRunner, ...args: Args) => Result,
  ) {
    return async (...args: Args): Promise<Awaited<Result>> =>
      await compute(await this.#runner(lesson), ...args);
  }

  #runner(lesson: LessonName): Promise<LessonRunner> {
    const runner = this.#runners.get(lesson) ?? LessonRunner.open(DATASETS[lesson]());
    this.#runners.set(lesson, runner);
    return runner;
  }
}
