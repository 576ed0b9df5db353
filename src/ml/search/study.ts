import { mean, standardDeviation } from "../../math/statistics.ts";
import type { Params } from "./params.ts";

export interface FoldScores {
  /** Over the folds that have a score. */
  mean: number;
  std: number;
  /** null for a fold whose rows cannot give the metric. */
  folds: (number | null)[];
}

/** Throws if no fold has a score. */
export function foldScores(folds: readonly (number | null)[]): FoldScores {
  const present = folds.filter((score) => score !== null);
  if (present.length === 0) throw new RangeError("Its predictions give no score on any fold.");
  return { mean: mean(present), std: standardDeviation(present), folds: [...folds] };
}

/** Why work that was still waiting or running has been dropped. */
export class OutOfTime extends Error {
  override name = "OutOfTime";
  override message = "The time budget ran out.";
}

export type TrialState = "queued" | "running" | "complete" | "pruned" | "failed";

export interface Trial {
  /** Trial 0 is the model as it stands on the leaderboard. */
  number: number;
  /** What the trial changes from trial 0. */
  params: Params;
  state: TrialState;
  /** The last partial evaluation: on a share of the rows and of the trees or epochs, or on the first folds. */
  screening?: FoldScores & { resource: number };
  score?: FoldScores;
  /** From 1: complete trials by score, then pruned ones by their screening. */
  rank?: number;
  reason?: string;
}

type TrialUpdate = Partial<Pick<Trial, "state" | "screening" | "score" | "reason">>;

/** The trials of one search. It knows nothing of how they are proposed or evaluated. */
export class Study {
  readonly #trials: Trial[] = [];
  readonly #direction: { higherIsBetter: boolean };
  readonly #onChange: (trial: Trial) => void;

  constructor(direction: { higherIsBetter: boolean }, onChange: (trial: Trial) => void = () => {}) {
    this.#direction = direction;
    this.#onChange = onChange;
  }

  get trials(): readonly Trial[] {
    return this.#trials;
  }

  /** A score turned so that more is better. */
  merit(score: number): number {
    return this.#direction.higherIsBetter ? score : -score;
  }

  enqueue(params: Params): Trial {
    const trial: Trial = { number: this.#trials.length, params, state: "queued" };
    this.#trials.push(trial);
    return trial;
  }

  /** Starts the oldest queued trial. */
  ask(): Trial | undefined {
    const trial = this.#trials.find(({ state }) => state === "queued");
    if (trial) this.tell(trial, { state: "running" });
    return trial;
  }

  tell(trial: Trial, update: TrialUpdate): void {
    Object.assign(trial, update);
    this.#onChange({ ...trial });
  }

  /** Best first. The earlier trial wins a tie, so tuning must really beat the defaults. */
  sorted(trials: readonly Trial[], by: "score" | "screening"): Trial[] {
    const meritOf = (trial: Trial): number => this.merit(trial[by]?.mean ?? Number.NaN);
    // A trial that was pruned later had beaten those pruned before it.
    const progress = ({ screening }: Trial): number =>
      by === "screening" && screening ? screening.resource * screening.folds.length : 0;
    return trials
      .filter((trial) => trial[by])
      .sort((a, b) => progress(b) - progress(a) || meritOf(b) - meritOf(a) || a.number - b.number);
  }

  best(): Trial | undefined {
    return this.sorted(this.#trials, "score")[0];
  }

  /** Copies of all trials, in order of number, with their ranks. */
  history(): Trial[] {
    const pruned = this.#trials.filter(({ state }) => state === "pruned");
    const ranked = [...this.sorted(this.#trials, "score"), ...this.sorted(pruned, "screening")];
    return this.#trials.map((trial) => ({ ...trial, rank: ranked.indexOf(trial) + 1 || undefined }));
  }
}
