// An ended run as plain data, and back. Nothing is replayed, so it holds for budgeted runs and later engines too.
import { z } from "zod";
import type { RunRecord } from "../../automl/completed-run.ts";
import type { ConfigInput } from "../../automl/config.ts";
import type { RunEvent } from "../../automl/events.ts";
import type { EvaluatedModel } from "../../automl/execution/out-of-fold.ts";
import { type ModelSpec, type StoredPipeline, toStoredPipeline } from "../../automl/model-spec.ts";
import type { RunPlan } from "../../automl/plan/index.ts";
import type { LeaderboardRow, RunResult } from "../../automl/result.ts";
import type { SelectedModel } from "../../automl/stages/rank.ts";
import { Findings } from "../../automl/stages/report.ts";
import { InputError } from "../../data/input-error.ts";
import { take } from "../../math/arrays.ts";
import type { Fold, JobResult } from "../../ml/evaluation/job.ts";
import type { FoldScores } from "../../ml/search/study.ts";
import { withTask } from "../../ml/target.ts";
import { damagedExperiment, unpack } from "./packing.ts";
import {
  anyNumber,
  anyObject,
  completeResult,
  foldScoresSchema,
  rowSchema,
  storedResultSchema,
} from "./stored-result.ts";

/** What is shared in memory is listed once, and referred to by its place in the list. */
type SavedCandidate = Omit<EvaluatedModel, "spec" | "results"> & { contender: number; results: number };
type SavedChoice = Omit<SelectedModel, "members" | "results"> & { members: number[]; results: number };

/** Predictions and rows are large, so each is a piece of its own, and only its name is here. */
export interface Outcome {
  result: RunResult;
  events: readonly RunEvent[];
  config: ConfigInput;
  folds: string[];
  holdout: string;
  contenders: (Omit<ModelSpec, "pipeline"> & { pipeline?: StoredPipeline })[];
  results: string[][];
  board: { contender?: number; row: LeaderboardRow; results: number }[];
  candidates: SavedCandidate[];
  blended?: SavedChoice;
  delivered?: SavedChoice;
  fresh: [string, FoldScores][];
}

const place = z.int().min(0);
const choiceSchema = z.object({
  id: z.string(),
  members: z.array(place).min(1),
  combiner: anyObject,
  finish: anyObject,
  results: place,
  score: foldScoresSchema,
});

const outcomeSchema = z.object({
  result: storedResultSchema,
  events: z.array(z.object({ type: z.string(), seconds: anyNumber, message: z.string().optional() })),
  config: anyObject,
  folds: z.array(z.string()).min(1),
  holdout: z.string(),
  contenders: z.array(z.object({ entry: z.object({ id: z.string(), model: z.string() }) })),
  results: z.array(z.array(z.string())),
  board: z.array(z.object({ contender: place.optional(), row: rowSchema, results: place })),
  candidates: z.array(
    z.object({
      id: z.string(),
      contender: place,
      params: anyObject,
      score: foldScoresSchema,
      results: place,
    }),
  ),
  blended: choiceSchema.optional(),
  delivered: choiceSchema.optional(),
  fresh: z.array(z.tuple([z.string(), foldScoresSchema])),
});

const foldSchema = z.object({
  key: z.string(),
  train: z.instanceof(Int32Array),
  test: z.instanceof(Int32Array),
});

const jobResultSchema = z.object({
  scores: anyObject,
  details: anyObject,
  predictions: z.object({ classes: z.int(), values: z.instanceof(Float64Array) }).optional(),
  fitSeconds: anyNumber,
  predictSeconds: anyNumber,
});

export function readOutcome(packed: Uint8Array | undefined): Outcome {
  const outcome = unpack<Outcome>(packed, outcomeSchema);
  // A stored shape may lack its task.
  const contenders = outcome.contenders.map((spec) => ({ ...spec, shape: withTask(spec.shape) }));
  return { ...outcome, contenders, result: completeResult(outcome.result) };
}

/** The run's settings with the positive class that it had, which another version might not choose by itself. */
export function configOf({ config, result: { problem, classes } }: Outcome): ConfigInput {
  return problem === "binary" ? { ...config, positiveClass: classes[1] } : config;
}

/** Stored predictions may lack their task. */
export function readJobResult(packed: Uint8Array | undefined): JobResult {
  const result = unpack<JobResult>(packed, jobResultSchema);
  return result.predictions ? { ...result, predictions: withTask(result.predictions) } : result;
}

export const piecesOf = ({ folds, holdout, results }: Outcome): string[] => [
  ...new Set([...folds, holdout, ...results.flat()]),
];

/** Keeps the board, each row's best setting and the members of the ensemble: all that can be looked into. */
export function outlineRun(
  result: RunResult,
  { plan, findings, events }: RunRecord,
  nameOf: (result: JobResult) => string,
): { outcome: Outcome; pieces: Map<string, object> } {
  const pieces = new Map<string, object>();
  const piece = (name: string, value: object): string => {
    pieces.set(name, value);
    return name;
  };
  const foldPiece = ({ key, train, test }: Fold): string => piece(`fold ${key}`, { key, train, test });
  const placeIn = <Item>(list: Item[], item: Item): number =>
    list.includes(item) ? list.indexOf(item) : list.push(item) - 1;
  const contenders: ModelSpec[] = [];
  const lists: JobResult[][] = [];
  const kept = findings.onBoard.map(({ id }) => findings.bestOf(id));
  const outlineChoice = (choice?: SelectedModel): SavedChoice | undefined =>
    choice && {
      ...choice,
      members: choice.members.map((member) => placeIn(kept, member)),
      results: placeIn(lists, choice.results),
    };
  const [blended, delivered] = [findings.blended, findings.delivered].map(outlineChoice);
  const board = findings.board.map(({ spec, row, results }) => ({
    contender: spec && placeIn(contenders, spec),
    row,
    results: placeIn(lists, results),
  }));
  const candidates = kept.map(({ spec, ...candidate }) => ({
    ...candidate,
    contender: placeIn(contenders, spec),
    results: placeIn(lists, candidate.results),
  }));
  const outcome = {
    result,
    events,
    config: plan.config,
    folds: plan.folds.map(foldPiece),
    holdout: foldPiece(plan.holdout),
    contenders: contenders.map((spec) => ({
      ...spec,
      pipeline: spec.pipeline && toStoredPipeline(spec.pipeline),
    })),
    results: lists.map((list) => list.map((each) => piece(nameOf(each), each))),
    board,
    candidates,
    blended,
    delivered,
    fresh: [...findings.fresh],
  };
  return { outcome, pieces };
}

/** Its studies are gone, but their best settings are not. */
class RecalledFindings extends Findings {
  tuned: EvaluatedModel[] = [];

  override get candidates(): EvaluatedModel[] {
    const known = new Set<JobResult[]>();
    return [...this.onBoard, ...this.tuned].filter(
      ({ results }) => !known.has(results) && known.add(results),
    );
  }
}

function at<Item>(list: readonly Item[], index: number): Item {
  if (index >= list.length) throw damagedExperiment();
  return list[index];
}

type ReadPiece = (name: string) => Promise<Uint8Array | undefined>;

/** The rows are split as they were then, whatever today's engine would do. */
async function recallDesign(outcome: Outcome, today: RunPlan, read: ReadPiece): Promise<RunPlan> {
  const { rows, classes, columns, validation } = outcome.result;
  if (today.table.rows !== rows.total || JSON.stringify(today.summary.classes) !== JSON.stringify(classes))
    throw new InputError(
      "This version of Tabfit reads the table differently from the one that made the experiment. Press Run to look into its models.",
    );
  const readFold = async (name: string): Promise<Fold> => unpack(await read(name), foldSchema);
  const holdout = today.holdout.testTable ? undefined : await readFold(outcome.holdout);
  return {
    ...today,
    ...(holdout && { holdout, holdoutTruth: take(today.rows.target.values, holdout.test) }),
    summary: { ...today.summary, rows, columns, validation },
    folds: await Promise.all(outcome.folds.map(readFold)),
  };
}

/** `today` is the design that the same table and settings give now. */
export async function recallRun(
  outcome: Outcome,
  today: RunPlan,
  read: ReadPiece,
): Promise<{ plan: RunPlan; findings: Findings }> {
  const plan = await recallDesign(outcome, today, read);
  const jobResults = new Map<string, JobResult>();
  for (const name of new Set(outcome.results.flat())) jobResults.set(name, readJobResult(await read(name)));
  const lists = outcome.results.map((names) => names.flatMap((name) => jobResults.get(name) ?? []));
  const specs = outcome.contenders.map(({ pipeline: stored, ...spec }): ModelSpec => {
    if (!stored) return spec;
    const { mostRows, ...pipeline } = stored;
    return { ...spec, pipeline: { ...pipeline, maxRows: mostRows } };
  });
  const findings = new RecalledFindings(plan);
  for (const { contender, row, results } of outcome.board)
    findings.board.push({
      spec: contender === undefined ? undefined : at(specs, contender),
      row,
      results: at(lists, results),
    });
  findings.tuned = outcome.candidates.map((candidate) => ({
    ...candidate,
    spec: at(specs, candidate.contender),
    results: at(lists, candidate.results),
  }));
  [findings.blended, findings.delivered] = [outcome.blended, outcome.delivered].map(
    (choice) =>
      choice && {
        ...choice,
        members: choice.members.map((member) => at(findings.tuned, member)),
        results: at(lists, choice.results),
      },
  );
  findings.fresh = new Map(outcome.fresh);
  return { plan, findings };
}
