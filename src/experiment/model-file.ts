// A .tabfit file is a zip of three members: manifest.json, model.json and arrays.bin. It holds no code.

import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { z } from "zod";
import { InputError } from "../data/input-error.ts";
import { type Sketch, sketchRows } from "../data/profile/sketch.ts";
import { COLUMN_KINDS, type ColumnSchema, schemaOf } from "../data/table.ts";
import { digest } from "../math/hash.ts";
import type { Predictor } from "../ml/ensemble/predictor.ts";
import type { FittedPipeline } from "../ml/evaluation/job.ts";
import { steps } from "../ml/features/steps/index.ts";
import { models } from "../ml/models/index.ts";
import { decodePlain, encodePlain } from "../ml/plain-data.ts";
import type { Params } from "../ml/search/params.ts";
import { TASKS, type Task } from "../ml/target.ts";
import type { Design } from "./design/index.ts";
import type { Best, Ensemble, Holdout, RunResult, Verdict } from "./result.ts";
import { VERSION } from "./version.ts";

/** What a person needs to know about a trained model. */
export interface ModelInfo {
  model: string;
  params: Params;
  /** For an ensemble. */
  members?: Ensemble["members"];
  /** The probability above which the positive class is predicted, where that was tuned. */
  threshold: number | null;
  task: Task;
  target: string;
  classes: string[];
  /** The columns that new rows must have. */
  columns: ColumnSchema[];
  /** The markers that the user declared missing in the training file. */
  missing?: string[];
  trainedRows: number;
  metric: string;
  holdout: Holdout | null;
  verdict: Verdict | null;
  /** The version of Tabfit that trained it. */
  tabfit: string;
}

export interface TrainedModel {
  info: ModelInfo;
  predictor: Predictor;
  /** Of its training rows, to recognise them when it serves as a benchmark. */
  sketch: Sketch;
}

export function packModel(
  { table, plan, config, usable }: Design,
  predictor: Predictor,
  outcome: Pick<RunResult, "ensemble" | "holdout" | "verdict"> & { best: Best; trainedRows: number },
): TrainedModel {
  const { best, ensemble, holdout, verdict, trainedRows } = outcome;
  const { task, target, classes, metric } = plan;
  const used = new Set(plan.columns.filter((decision) => decision.used).map(({ column }) => column));
  const columns = table.columns.filter(({ name }) => used.has(name));
  const { model, params, threshold } = best;
  const members = predictor.members.length > 1 ? ensemble?.members : undefined;
  return {
    info: {
      model,
      params,
      members,
      threshold,
      task,
      target,
      classes,
      columns: columns.map(schemaOf),
      missing: config.read.missing,
      trainedRows,
      metric,
      holdout,
      verdict,
      tabfit: VERSION,
    },
    predictor,
    sketch: sketchRows([...columns, ...table.columns.filter(({ name }) => name === target)], usable),
  };
}

const FORMAT = "tabfit-model";
export const MODEL_FORMAT_VERSION = 1;
const MOST_MEMBER_BYTES = 2 ** 31 - 1;

const manifestSchema = z.object({
  format: z.literal(FORMAT),
  version: z.int().min(1),
  digests: z.array(z.string()).optional(),
});

const outlineSchema = z.object({
  info: z.object({
    model: z.string(),
    task: z.enum(TASKS),
    target: z.string(),
    classes: z.array(z.string()),
    columns: z.array(
      z.object({ name: z.string(), kind: z.enum(COLUMN_KINDS), storage: z.enum(["numbers", "labels"]) }),
    ),
  }),
  predictor: z.object({
    members: z
      .array(
        z
          .array(
            z.object({
              features: z.object({
                columns: z.array(z.object({ name: z.string() })),
                steps: z.array(z.object({ name: z.string() })),
              }),
              estimator: z.object({ model: z.string() }),
            }),
          )
          .min(1),
      )
      .min(1),
    combiner: z.object({}),
    finish: z.object({}),
  }),
  sketch: z.instanceof(Int32Array),
});

export function saveModel(model: TrainedModel): Uint8Array<ArrayBuffer> {
  const { json, bytes } = encodePlain(model);
  const text = strToU8(json);
  const manifest = { format: FORMAT, version: MODEL_FORMAT_VERSION, digests: [digest(text), digest(bytes)] };
  // A fixed date, so that the same model is the same file.
  const members = {
    "manifest.json": strToU8(JSON.stringify(manifest)),
    "model.json": text,
    "arrays.bin": bytes,
  };
  return zipSync(members, { level: 1, mtime: new Date(2000, 0, 1) });
}

function damaged(): InputError {
  return new InputError("This model file is damaged or incomplete. Copy it again, or save the model anew.");
}

function notAModel(): InputError {
  return new InputError("This is not a Tabfit model file. Choose a .tabfit file that Tabfit saved.");
}

function unzipMembers(file: Uint8Array, names: readonly string[]): (Uint8Array | undefined)[] {
  if (file[0] !== 0x50 || file[1] !== 0x4b) throw notAModel();
  try {
    const members = unzipSync(file, {
      filter: ({ name, originalSize }) => names.includes(name) && originalSize <= MOST_MEMBER_BYTES,
    });
    return names.map((name) => members[name]);
  } catch {
    throw damaged();
  }
}

function orDamaged<Value>(read: () => Value): Value {
  try {
    return read();
  } catch {
    throw damaged();
  }
}

function requireParts({ estimator, features }: FittedPipeline): void {
  const lacking = models.find(estimator.model)
    ? features.steps.find(({ name }) => !steps.find(name))?.name
    : estimator.model;
  if (lacking === undefined) return;
  throw new InputError(
    `This model needs ${JSON.stringify(lacking)}, which comes from a plug-in or a newer Tabfit.`,
    "plugins",
  );
}

export function loadModel(file: Uint8Array): TrainedModel {
  const [manifestBytes, text, bytes] = unzipMembers(file, ["manifest.json", "model.json", "arrays.bin"]);
  if (!manifestBytes) throw text ? damaged() : notAModel();
  const manifest = manifestSchema.safeParse(orDamaged(() => JSON.parse(strFromU8(manifestBytes)))).data;
  if (!manifest) throw text ? damaged() : notAModel();
  if (manifest.version > MODEL_FORMAT_VERSION) {
    throw new InputError(
      `This model was saved by a newer Tabfit (format ${manifest.version}; this one reads up to ${MODEL_FORMAT_VERSION}). Update Tabfit to open it.`,
    );
  }
  if (!text || !bytes || digest(text) !== manifest.digests?.[0] || digest(bytes) !== manifest.digests[1])
    throw damaged();
  const decoded = orDamaged(() => decodePlain(strFromU8(text), bytes));
  if (!outlineSchema.safeParse(decoded).success) throw damaged();
  const model = decoded as TrainedModel;
  for (const fitted of model.predictor.members.flat()) requireParts(fitted);
  return model;
}
