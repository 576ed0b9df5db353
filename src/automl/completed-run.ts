import { InputError } from "../data/input-error.ts";
import { quote } from "../format/text.ts";
import type { RunEvent } from "./events.ts";
import { Evaluator, type RunContext } from "./execution/evaluator.ts";
import { Reporter } from "./execution/reporter.ts";
import type { RunPlan } from "./plan/index.ts";
import { type SelectedModel, singleChoice } from "./stages/rank.ts";
import type { Findings } from "./stages/report.ts";

/** The inside of a run that has ended, for looking into it and building on it. */
export class RunRecord {
  readonly plan: RunPlan;
  readonly findings: Findings;
  /** Every event but those of progress. */
  readonly events: readonly RunEvent[];
  readonly #machinery: RunContext;

  constructor(plan: RunPlan, findings: Findings, machinery: RunContext) {
    this.plan = plan;
    this.findings = findings;
    this.events = machinery.reporter.events;
    this.#machinery = machinery;
  }

  /** A leaderboard row at its best setting. The winner comes with its calibration and threshold. */
  choiceFor(id: string): SelectedModel {
    const { delivered, blended, onBoard } = this.findings;
    const settled = [delivered, blended].find((choice) => choice?.id === id);
    if (settled) return settled;
    if (onBoard.some((candidate) => candidate.id === id)) return singleChoice(this.findings.bestOf(id));
    throw new InputError(`No model called ${quote(id)} was trained for this leaderboard.`);
  }

  /** Makes further fits on the run's workers, reusing those already made. It has no time budget. */
  evaluator(signal: AbortSignal): Evaluator {
    const { executor, memo } = this.#machinery;
    return new Evaluator(this.plan, { executor, memo, signal, reporter: new Reporter(() => {}) });
  }
}
