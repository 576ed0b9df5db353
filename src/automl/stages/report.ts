import { sum } from "../../math/statistics.ts";
import { similarityOf } from "../../ml/evaluation/similarity.ts";
import type { FoldScores } from "../../ml/search/study.ts";
import { type EvaluatedModel, OutOfFold } from "../execution/out-of-fold.ts";
import type { RunPlan } from "../plan/index.ts";
import type { LeaderboardRow, RunResult } from "../result.ts";
import { BASELINE } from "../row-names.ts";
import { candidatesOn, type Standing } from "./compare.ts";
import type { Conclusion } from "./conclude.ts";
import { bestFirst, likelyMembers } from "./ensemble.ts";
import type { ModelStudy } from "./model-study.ts";
import type { SelectedModel } from "./rank.ts";
import { selectRows } from "./select.ts";
import { findTies } from "./ties.ts";

const MAX_COMPARED_ROWS = 16;
/** What a finalist is worth tuning for before the ensemble has shown a use for it. */
const BASE_PROMISE = 0.15;

type Report = Pick<RunResult, "leaderboard" | "selection" | "ties" | "similarity" | "portfolio" | "tuning">;

/** Everything that a run has evaluated so far. The stages add to it, so a cancelled run can still report. */
export class Findings {
  readonly board: Standing[] = [];
  readonly presets: (EvaluatedModel | undefined)[] = [];
  readonly studies: ModelStudy[] = [];
  readonly outOfFold: OutOfFold;
  /** By leaderboard row. */
  fresh: ReadonlyMap<string, FoldScores> = new Map();
  /** What would be delivered if the search ended now, as of the last `reconsider`. */
  likely = new Map<EvaluatedModel, number>();
  blended?: SelectedModel;
  delivered?: SelectedModel;
  /** If the run came so far. */
  conclusion?: Conclusion;
  readonly #plan: RunPlan;

  constructor(plan: RunPlan) {
    this.#plan = plan;
    this.outOfFold = new OutOfFold(plan);
  }

  get onBoard(): EvaluatedModel[] {
    return candidatesOn(this.board, this.#plan.metric.name);
  }

  get triedPresets(): EvaluatedModel[] {
    return this.presets.filter((preset) => preset !== undefined);
  }

  /** In an order that does not depend on which finished first. */
  get candidates(): EvaluatedModel[] {
    const all = [
      ...this.onBoard,
      ...this.triedPresets,
      ...this.studies.flatMap((study) => study.candidates()),
    ];
    return all.filter(
      (candidate, at) => all.findIndex(({ results }) => results === candidate.results) === at,
    );
  }

  /** The best setting of each selected row and of each study. */
  get finalists(): EvaluatedModel[] {
    const selected = selectRows(this.board, this.#plan)
      .rows.filter((row) => row.selected)
      .map(({ id }) => id);
    const rows = new Set([...selected, ...this.studies.map((study) => study.candidates()[0].spec.entry.id)]);
    return [...rows].map((id) => this.bestOf(id));
  }

  bestOf(rowId: string): EvaluatedModel {
    return bestFirst(
      this.candidates.filter(({ spec }) => spec.entry.id === rowId),
      this.#plan,
    )[0];
  }

  reconsider(): void {
    this.likely = likelyMembers(this.candidates, this.outOfFold, this.#plan);
  }

  priorityOf(rowId: string): number {
    return (
      BASE_PROMISE +
      sum([...this.likely].filter(([{ spec }]) => spec.entry.id === rowId).map(([, weight]) => weight))
    );
  }

  report(): Report {
    const compared = this.board
      .filter(({ row }) => row.status === "ok" && row.model !== BASELINE)
      .slice(0, MAX_COMPARED_ROWS);
    const { outOfFold } = this;
    return {
      leaderboard: this.board.map(({ row }) => this.#withTuning(row)),
      selection: selectRows(this.board, this.#plan),
      ties: findTies(this.board, this.#plan, this.conclusion?.verdict),
      similarity:
        compared.length > 1
          ? {
              ids: compared.map(({ row }) => row.id),
              ...similarityOf(
                compared.map(({ results }) => outOfFold.pool(results)),
                outOfFold.truth,
              ),
            }
          : null,
      portfolio: this.triedPresets.map(({ id, spec, params, score }) => ({
        id,
        model: spec.entry.model,
        params,
        score,
      })),
      tuning: this.studies.map((study) => study.report()),
    };
  }

  #withTuning(row: LeaderboardRow): LeaderboardRow {
    const fresh = this.fresh.get(row.id);
    if (!this.studies.some(({ rows }) => rows.some(({ id }) => id === row.id))) return { ...row, fresh };
    const { score, params } = this.bestOf(row.id);
    return { ...row, tuned: { ...score, params }, fresh };
  }
}
