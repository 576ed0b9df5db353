import { crossValidate, singleSplits } from "./baselines.ts";
import { bikeHires, gymMembers, loans, payments, seedlings } from "./datasets.ts";
import { sweepThresholds } from "./imbalance.ts";
import { measureLeakage } from "./leakage.ts";
import { LessonRunner } from "./lesson-runner.ts";
import { type FlexibleModel, sweepComplexity } from "./overfitting.ts";
import { searchGrid } from "./tuning.ts";

const SHEETS = {
  baselines: gymMembers,
  overfitting: seedlings,
  leakage: () => loans("closed"),
  imbalance: payments,
  tuning: bikeHires,
};

export type LessonName = keyof typeof SHEETS;

/** Everything that the lessons ask of the engine. */
export class Course {
  readonly #rooms = new Map<LessonName, Promise<LessonRunner>>();

  async preview(lesson: LessonName) {
    return (await this.#room(lesson)).preview;
  }

  async singleSplits() {
    return singleSplits(await this.#room("baselines"));
  }

  async crossValidate(folds: number) {
    return crossValidate(await this.#room("baselines"), folds);
  }

  async sweepComplexity(model: FlexibleModel) {
    return sweepComplexity(await this.#room("overfitting"), model);
  }

  async launch(leftOut?: string) {
    return measureLeakage(await this.#room("leakage"), leftOut);
  }

  async sweepThresholds() {
    return sweepThresholds(await this.#room("imbalance"));
  }

  async searchGrid(pruneRatio: number) {
    return searchGrid(await this.#room("tuning"), pruneRatio);
  }

  #room(lesson: LessonName): Promise<LessonRunner> {
    const room = this.#rooms.get(lesson) ?? LessonRunner.open(SHEETS[lesson]());
    this.#rooms.set(lesson, room);
    return room;
  }
}
