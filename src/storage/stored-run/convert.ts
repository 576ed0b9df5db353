// Turns a completed run into its stored form, and back.
import {
  bestSettingOf,
  type CompletedRun,
  foldResultsOf,
  type RunModels,
} from "../../automl/completed-run.ts";
import {
  type EvaluatedModel,
  type ModelSpec,
  type SelectedModel,
  summarizeSpec,
  toStoredPipeline,
  withoutRepeats,
} from "../../automl/model-spec.ts";
import type { RunPlan } from "../../automl/plan/index.ts";
import { SAVED_BENCHMARK } from "../../automl/row-names.ts";
import { InputError } from "../../data/input-error.ts";
import { take } from "../../math/arrays.ts";
import type { Fold, JobResult } from "../../ml/evaluation/job.ts";
import { withTask } from "../../ml/target.ts";
import {
  readFold,
  readJobResult,
  type StoredRun,
  type StoredSelectedModel,
  type StoredSpec,
} from "./outcome.ts";
import { damagedExperiment } from "./packing.ts";

function toStoredSpec(spec: ModelSpec): StoredSpec {
  const { pipeline, shape } = spec;
  return { entry: summarizeSpec(spec), pipeline: pipeline && toStoredPipeline(pipeline), shape };
}

/** A stored shape may lack its task. */
function fromStoredSpec({ entry, pipeline: stored, shape }: StoredSpec): ModelSpec {
  const spec = { ...entry, shape: withTask(shape) };
  if (!stored) return spec;
  const { mostRows, ...pipeline } = stored;
  return { ...spec, pipeline: { ...pipeline, maxRows: mostRows } };
}

/** Appends the item if the list lacks it. */
const indexIn = <Item>(list: Item[], item: Item): number =>
  list.includes(item) ? list.indexOf(item) : list.push(item) - 1;

function at<Item>(list: readonly Item[], index: number): Item {
  if (index >= list.length) throw damagedExperiment();
  return list[index];
}

/** Stores all that can be inspected: the leaderboard, each row's best setting and the ensemble's members. */
export function toStoredRun(
  run: CompletedRun,
  nameOf: (result: JobResult) => string,
): { outcome: StoredRun; pieces: Map<string, object> } {
  const { plan, result, events, untuned } = run;
  const pieces = new Map<string, object>();
  const piece = (name: string, value: object): string => {
    pieces.set(name, value);
    return name;
  };
  const foldPiece = ({ key, train, test }: Fold): string => piece(`fold ${key}`, { key, train, test });
  const specs: ModelSpec[] = [];
  const lists: (readonly JobResult[])[] = [];
  const evaluated = untuned.map(({ id }) => bestSettingOf(run, id));
  const [blended, delivered] = [run.ensemble, run.winner].map(
    (selected) =>
      selected && {
        id: selected.id,
        model: selected.model,
        members: selected.members.map((member) => indexIn(evaluated, member)),
        combiner: selected.combiner,
        finish: selected.postProcessing,
        results: indexIn(lists, selected.results),
        score: selected.score,
      },
  );
  const board = result.leaderboard.map(({ tuned: _, fresh: _fresh, ...row }) => {
    const spec = untuned.find(({ id }) => id === row.id)?.spec;
    return {
      contender: spec && indexIn(specs, spec),
      row,
      results: indexIn(lists, foldResultsOf(run, row.id) ?? []),
    };
  });
  const candidates = evaluated.map(({ spec, results, ...rest }) => ({
    ...rest,
    contender: indexIn(specs, spec),
    results: indexIn(lists, results),
  }));
  const outcome: StoredRun = {
    result,
    events,
    config: plan.config,
    folds: plan.folds.map(foldPiece),
    holdout: foldPiece(plan.holdout),
    contenders: specs.map(toStoredSpec),
    results: lists.map((list) => list.map((each) => piece(nameOf(each), each))),
    board,
    candidates,
    blended,
    delivered,
    fresh: result.leaderboard.flatMap(({ id, fresh }): StoredRun["fresh"] => (fresh ? [[id, fresh]] : [])),
  };
  return { outcome, pieces };
}

type ReadPiece = (name: string) => Promise<Uint8Array | undefined>;

/** `current` is the plan that this engine makes of the same table and settings. The stored splits replace its own. */
export async function restorePlan(outcome: StoredRun, current: RunPlan, read: ReadPiece): Promise<RunPlan> {
  const { rows, classes, columns, validation } = outcome.result;
  if (
    current.table.rows !== rows.total ||
    JSON.stringify(current.summary.classes) !== JSON.stringify(classes)
  )
    throw new InputError(
      "This version of Tabfit reads the table differently from the one that made the experiment. Press Run to look into its models.",
    );
  const holdout = current.holdout.testTable ? undefined : readFold(await read(outcome.holdout));
  return {
    ...current,
    ...(holdout && { holdout, holdoutTruth: take(current.rows.target.values, holdout.test) }),
    summary: { ...current.summary, rows, columns, validation },
    folds: await Promise.all(outcome.folds.map(async (name) => readFold(await read(name)))),
  };
}

export async function restoreModels(
  outcome: StoredRun,
  { metric }: RunPlan,
  read: ReadPiece,
): Promise<RunModels> {
  const jobResults = new Map<string, JobResult>();
  for (const name of new Set(outcome.results.flat())) jobResults.set(name, readJobResult(await read(name)));
  const lists = outcome.results.map((names) => names.flatMap((name) => jobResults.get(name) ?? []));
  const specs = outcome.contenders.map(fromStoredSpec);
  const scored = outcome.board.filter(({ row }) => row.status === "ok");
  const untuned = scored.flatMap(({ contender, row, results }): EvaluatedModel[] => {
    if (contender === undefined) return [];
    const { train: _, ...score } = row.metrics[metric.name];
    return [{ id: row.id, spec: at(specs, contender), params: {}, score, results: at(lists, results) }];
  });
  const stored = outcome.candidates.map(({ contender, results, ...rest }) => ({
    ...rest,
    spec: at(specs, contender),
    results: at(lists, results),
  }));
  const restore = ({ members, finish, results, ...rest }: StoredSelectedModel): SelectedModel => ({
    ...rest,
    members: members.map((member) => at(stored, member)),
    postProcessing: finish,
    results: at(lists, results),
  });
  const benchmark = scored.find(({ row }) => row.id === SAVED_BENCHMARK);
  return {
    untuned,
    evaluated: withoutRepeats([...untuned, ...stored]),
    ensemble: outcome.blended && restore(outcome.blended),
    winner: outcome.delivered && restore(outcome.delivered),
    benchmarkResults: benchmark && at(lists, benchmark.results),
  };
}
