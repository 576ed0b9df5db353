// Under a time budget: keeps back the time for finishing, and fits the ensemble into what is left.
import { indexOfMax } from "../../math/arrays.ts";
import type { Evaluator } from "../execution/evaluator.ts";
import type { EvaluatedModel } from "../execution/out-of-fold.ts";
import { BASELINE } from "../row-names.ts";
import type { Clock } from "../schedule/clock.ts";
import { likelyMembers } from "./ensemble.ts";
import { deliverySeconds, type RefitPlan } from "./refit.ts";
import type { Findings } from "./report.ts";

const MAX_RESERVED_SHARE = 0.3;
/** Averaging fold models is planned for only when it takes less than this share of the budget. */
const AVERAGING_SHARE = 0.15;
const RECONSIDER_SHARE = 0.03;
/** A good member is not dropped for an overrun this small. */
const TOLERATED_SHARE = 0.03;

export class TimeKeeper {
  readonly #findings: Findings;
  readonly #training: RefitPlan;
  readonly #evaluator: Evaluator;
  readonly #clock: Clock;
  #lastUpdate = -Infinity;

  constructor(findings: Findings, training: RefitPlan, evaluator: Evaluator, clock: Clock) {
    this.#findings = findings;
    this.#training = training;
    this.#evaluator = evaluator;
    this.#clock = clock;
    clock.reserve = this.#choosingSeconds + this.#judgingSeconds;
  }

  /** The seconds that the final fits may take if they start now. */
  get forFits(): number {
    return this.#clock.left - this.#judgingSeconds;
  }

  /** Call when there are new results. */
  update(): void {
    const [clock, training] = [this.#clock, this.#training];
    if (clock.elapsed - this.#lastUpdate < RECONSIDER_SHARE * clock.seconds) return;
    this.#findings.reconsider();
    this.#lastUpdate = clock.elapsed;
    const members = [...this.#findings.likely.keys()];
    const once = deliverySeconds(members, () => training.once, this.#evaluator);
    const averaged = deliverySeconds(
      members,
      (member) => (training.gainsByAveraging(member) ? training.averaged : training.once),
      this.#evaluator,
    );
    const fits = Math.min(
      Math.max(once, Math.min(averaged, AVERAGING_SHARE * clock.seconds)),
      MAX_RESERVED_SHARE * clock.seconds,
    );
    clock.reserve = fits + this.#choosingSeconds + this.#judgingSeconds;
  }

  /** Drops the members that give least for their time, until those that would be chosen can be trained in time. */
  affordable(all: readonly EvaluatedModel[]): EvaluatedModel[] {
    const secondsOf = (members: EvaluatedModel[]): number =>
      deliverySeconds(members, () => this.#training.once, this.#evaluator);
    const limit = this.forFits - this.#choosingSeconds + TOLERATED_SHARE * this.#clock.seconds;
    const rivals = all.filter(({ spec }) => spec.entry.model !== BASELINE);
    const fastest = rivals[indexOfMax(rivals.map((each) => -secondsOf([each])))];
    let candidates = all.filter(
      (each) => each === fastest || !rivals.includes(each) || secondsOf([each]) <= limit,
    );
    for (;;) {
      const likely = [...likelyMembers(candidates, this.#findings.outOfFold, this.#evaluator.plan)];
      const droppable = likely.filter(([member]) => member !== fastest && rivals.includes(member));
      if (likely.length < 2 || droppable.length === 0 || secondsOf(likely.map(([member]) => member)) <= limit)
        return candidates;
      const [dearest] =
        droppable[indexOfMax(droppable.map(([member, weight]) => secondsOf([member]) / weight))];
      candidates = candidates.filter((each) => each !== dearest);
    }
  }

  /** For blending, calibrating, and restarting workers that were stopped. */
  get #choosingSeconds(): number {
    const { truth } = this.#findings.outOfFold;
    return 0.25 + 1.2e-5 * truth.length * (1 + this.#evaluator.plan.summary.classes.length / 2);
  }

  /** For the holdout's interval, the report and the model file. */
  get #judgingSeconds(): number {
    return 0.15 + 1e-6 * this.#evaluator.plan.usable.length;
  }
}
