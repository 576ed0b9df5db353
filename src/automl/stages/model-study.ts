import { formatScore } from "../../format/index.ts";
import { deriveSeed } from "../../math/random.ts";
import { mean } from "../../math/statistics.ts";
import type { JobResult } from "../../ml/evaluation/job.ts";
import { countSettings } from "../../ml/search/grid.ts";
import { rankImportance } from "../../ml/search/importance.ts";
import { formatParams, type Params } from "../../ml/search/params.ts";
import type { Sampler } from "../../ml/search/samplers/sampler.ts";
import { joinSpaces, MODEL_CHOICE, type Space, splitPoint } from "../../ml/search/space.ts";
import { Study, type Trial } from "../../ml/search/study.ts";
import { type EvaluatedModel, scoresIn } from "../model-spec.ts";
import type { RunPlan } from "../plan/index.ts";
import { defaultsFor, spaceFor, trialSeconds } from "../plan/searches.ts";
import type { Tuning } from "../result.ts";
import type { RunContext } from "./stage.ts";

/** More of one study's trials would give an ensemble more ways to fit noise than to improve. */
const MAX_ENSEMBLE_TRIALS = 5;

function describeTrial(
  id: string,
  { number, state, params, score, screening, reason }: Trial,
): string | undefined {
  const name = `${id} trial ${number} (${formatParams(params)})`;
  if (score) return `${name}: ${formatScore(score.mean)}.`;
  if (reason) return `${name}: ${state}. ${reason}`;
  return state === "pruned" && screening ? `${name}: pruned at ${formatScore(screening.mean)}.` : undefined;
}

/** The search over one leaderboard row's settings, or over several rows and the choice among them. */
export class ModelStudy {
  readonly id: string;
  /** The rows at their own parameters, best first. The first is trial 0. */
  readonly rows: readonly EvaluatedModel[];
  readonly sampler: Sampler;
  /** The estimated seconds of an average trial. */
  readonly trialWork: number;
  readonly #plan: RunPlan;
  readonly #context: RunContext;
  readonly #study: Study;
  readonly #space: Space;
  readonly #defaults: Params;
  /** The folds evaluated in full so far, by a trial's parameters. */
  readonly #results = new Map<Params, readonly JobResult[]>();

  /** `proposed` replaces the space of a single row. */
  constructor(
    plan: RunPlan,
    context: RunContext,
    rows: readonly EvaluatedModel[],
    sampler: Sampler,
    proposed?: Space,
  ) {
    const { folds, metric, config: given } = plan;
    const config = proposed ? { ...given, spaces: [{ model: rows[0].id, space: proposed }] } : given;
    const spaces = new Map(rows.map(({ id, spec }) => [id, spaceFor(spec, config)]));
    const prefixed = rows.flatMap(({ id, spec }) =>
      Object.entries(defaultsFor(spec)).map(([name, value]) => [`${id}.${name}`, value]),
    );
    this.id = rows.map(({ id }) => id).join(" or ");
    this.rows = rows;
    this.sampler = sampler;
    this.trialWork = mean(rows.map(({ spec }) => trialSeconds(spec, config, folds, sampler)));
    this.#plan = plan;
    this.#context = context;
    this.#space = rows.length > 1 ? joinSpaces(spaces) : (spaces.get(this.id) ?? {});
    this.#defaults =
      rows.length > 1
        ? { ...Object.fromEntries(prefixed), [MODEL_CHOICE]: rows[0].id }
        : defaultsFor(rows[0].spec);
    this.#study = new Study(metric, (trial) =>
      context.reporter.emit({ type: "trial", id: this.id, trial, message: describeTrial(this.id, trial) }),
    );
    for (const row of rows)
      this.addTrial(rows.length > 1 ? { ...row, params: { [MODEL_CHOICE]: row.id } } : row);
  }

  get hasSpace(): boolean {
    return Object.keys(this.#space).length > 0;
  }

  get trials(): number {
    return this.#study.trials.length;
  }

  /** Adds a setting that has been evaluated already. */
  addTrial({ params, score, results }: EvaluatedModel): void {
    this.#results.set(params, results);
    this.#study.tell(this.#study.enqueue(params), { state: "complete", score });
  }

  /** Adds up to this many trials, and says whether there was any left to add. */
  async extend(trials: number): Promise<boolean> {
    const { evaluator, signal } = this.#context;
    const { config, folds, metric } = this.#plan;
    const before = this.trials;
    await this.sampler.search({
      study: this.#study,
      space: this.#space,
      defaults: this.#defaults,
      trials,
      pruneRatio: config.pruneRatio,
      seed: deriveSeed(config.seed, "search", this.rows.map(({ spec }) => spec.model).join()),
      folds: folds.length,
      signal,
      evaluate: async (point, resource, numbers) => {
        this.#dropLosingResults();
        const { row, params } = this.#decode(point);
        const returns = resource === 1 ? "predictions" : "scores";
        const chosen = numbers.map((fold) => folds[fold]);
        const results = await evaluator.onFolds({ spec: row.spec, params, resource, returns }, chosen);
        if (resource === 1) {
          const all = [...(this.#results.get(point) ?? [])];
          for (const [at, fold] of numbers.entries()) all[fold] = results[at];
          this.#results.set(point, all);
        }
        return scoresIn(results, metric.name);
      },
    });
    return this.trials > before;
  }

  /** The best few complete trials, best first. */
  bestTrials(): EvaluatedModel[] {
    return this.#leaders().flatMap(({ number, params: point, score }) => {
      const { row, params } = this.#decode(point);
      const results = this.#results.get(point);
      const id =
        Object.keys(params).length > 0
          ? `${row.id}, trial ${number}${this.rows.length > 1 ? " of the joint search" : ""}`
          : row.id;
      return score && results ? [{ id, spec: row.spec, params, score, results }] : [];
    });
  }

  report(): Tuning {
    const trials = this.#study.history();
    const [space, defaults] = [this.#space, this.#defaults];
    return {
      id: this.id,
      model: this.bestTrials()[0].spec.model,
      rows: this.rows.map(({ id }) => id),
      optimizer: this.sampler.name,
      space,
      defaults: Object.fromEntries(Object.keys(space).map((name) => [name, defaults[name]])),
      gridSize: countSettings(space, defaults),
      trials,
      best: this.#study.best()?.number ?? 0,
      importance: rankImportance(trials, space, defaults),
    };
  }

  #leaders(): Trial[] {
    return this.#study.sorted(this.#study.trials, "score").slice(0, MAX_ENSEMBLE_TRIALS);
  }

  /** A long study could not hold every trial's predictions. */
  #dropLosingResults(): void {
    const leaders = this.#leaders();
    for (const trial of this.#study.trials) {
      const hasEnded = trial.state !== "queued" && trial.state !== "running";
      if (hasEnded && !leaders.includes(trial)) this.#results.delete(trial.params);
    }
  }

  #decode(point: Params): { row: EvaluatedModel; params: Params } {
    if (this.rows.length === 1) return { row: this.rows[0], params: point };
    const { id, params } = splitPoint(point);
    return { row: this.rows.find((each) => each.id === id) ?? this.rows[0], params };
  }
}
