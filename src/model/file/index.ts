// A .tabfit file is a zip of three members: manifest.json, model.json and arrays.bin. It holds no code.

import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { z } from "zod";

import { InputError } from "../../data/input-error.ts";
import type { Sketch } from "../../data/profile/sketch.ts";
import type { ColumnSchema } from "../../data/table.ts";
import { digest } from "../../math/hash.ts";
import type { Predictor } from "../../ml/ensemble/predictor.ts";
import type { FittedPipeline } from "../../ml/evaluation/job.ts";
import type { Preprocessing } from "../../ml/features/preprocessing.ts";
import { steps } from "../../ml/features/steps/index.ts";
import type { ConformalResiduals } from "../../ml/insight/reliability/conformal.ts";
import type { Distribution } from "../../ml/insight/reliability/distributions.ts";
import { models } from "../../ml/models/index.ts";
import { decodePlain, encodePlain } from "../../ml/plain-data.ts";
import type { Params } from "../../ml/search/params.ts";
import type { TaskKind } from "../../ml/target.ts";
import type { Bounds } from "../../ml/target-bounds.ts";
import type { Derivation } from "../derivation.ts";
import type { Holdout, Verdict } from "../holdout.ts";
import { isValidModel } from "./validation.ts";

export interface EnsembleMember {
  /** The leaderboard row's name, and which preset or trial it is. */
  id: string;
  model: string;
  params: Params;
  /** null for stacking, which has no single weight for a member. */
  weight: number | null;
}

/** What a person needs to know about a trained model. */
export interface ModelInfo {
  model: string;
  params: Params;
  /** For an ensemble. */
  members?: EnsembleMember[];
  /** The probability above which the positive class is predicted, where that was tuned. */
  threshold: number | null;
  /** For regression: the limits that predictions and intervals keep within. Absent before format 3. */
  bounds?: Bounds;
  task: TaskKind;
  target: string;
  classes: string[];
  /** The columns that new rows must have. */
  columns: ColumnSchema[];
  /** @internal How the target was written, for when the model serves as a benchmark. Absent before format 3. */
  targetColumn?: ColumnSchema;
  /** Its engineered features, and what they need besides the new rows. */
  derivation?: Derivation;
  /** The markers that the user declared missing in the training file. */
  missing?: string[];
  trainedRows: number;
  metric: string;
  /** These two are null unless it won its run. */
  holdout: Holdout | null;
  verdict: Verdict | null;
  /** Its leaderboard row, and its score over the folds by the metric of this label. null from format 1. */
  validation: {
    row: string;
    label: string;
    mean: number;
    std: number;
    folds: number;
    /** Dummy's mean on the same folds. Absent before format 3. */
    baseline?: number;
  } | null;
  /** The version of Tabfit that trained it. */
  tabfit: string;
}

/** Only `info` is public: the rest is left out of the library's types, and changes with the format. */
export interface TrainedModel {
  info: ModelInfo;
  /** @internal */
  predictor: Predictor;
  /** @internal Of each member, to train it again when it serves as a benchmark. Absent before format 3. */
  preprocessing?: Preprocessing[];
  /** @internal Of its training rows, to recognise them when it serves as a benchmark. */
  sketch: Sketch;
  /** @internal For intervals. null for classes, and from format 1. */
  residuals: ConformalResiduals | null;
  /** @internal Of each of `info.columns` in training, to notice drift. null from format 1. */
  distributions: Distribution[] | null;
}

const FORMAT = "tabfit-model";
export const MODEL_FORMAT_VERSION = 3;
const MAX_MEMBER_BYTES = 2 ** 31 - 1;

const manifestSchema = z.object({
  format: z.literal(FORMAT),
  version: z.int().min(1),
  digests: z.array(z.string()).optional(),
});

/** @internal What the zip holds, by name. */
export function membersOf(model: TrainedModel): Record<string, Uint8Array> {
  const { json, bytes } = encodePlain(model);
  const text = strToU8(json);
  const manifest = { format: FORMAT, version: MODEL_FORMAT_VERSION, digests: [digest(text), digest(bytes)] };
  return {
    "manifest.json": strToU8(JSON.stringify(manifest)),
    "model.json": text,
    "arrays.bin": bytes,
  };
}

/** @internal A fixed date, so that the same model is the same file. */
export const MEMBER_DATE = new Date(2000, 0, 1);

export function saveModel(model: TrainedModel): Uint8Array<ArrayBuffer> {
  return zipSync(membersOf(model), { level: 1, mtime: MEMBER_DATE });
}

function damaged(): InputError {
  return new InputError(
    "This model file is damaged or incomplete. Copy it again, or download the model anew.",
  );
}

function notAModel(): InputError {
  return new InputError("This is not a Tabfit model file. Choose a .tabfit file that Tabfit wrote.");
}

function unzipMembers(file: Uint8Array, names: readonly string[]): (Uint8Array | undefined)[] {
  if (file[0] !== 0x50 || file[1] !== 0x4b) throw notAModel();
  // Each once, however often the directory lists it.
  const unread = new Set(names);
  const members = orDamaged(() =>
    unzipSync(file, {
      filter: ({ name, originalSize }) => unread.delete(name) && originalSize <= MAX_MEMBER_BYTES,
    }),
  );
  return names.map((name) => members[name]);
}

function orDamaged<Value>(read: () => Value): Value {
  try {
    return read();
  } catch {
    throw damaged();
  }
}

function requireRegistered({ estimator, features }: FittedPipeline): void {
  const unregistered = models.find(estimator.model)
    ? features.steps.find(({ name }) => !steps.find(name))?.name
    : estimator.model;
  if (unregistered === undefined) return;
  throw new InputError(
    `This model needs ${JSON.stringify(unregistered)}, which comes from a plug-in or a newer Tabfit.`,
    "plugins",
  );
}

/** Each format only added to the last, and what it added cannot be worked out without the training rows. Format 3's fields are optional. */
function migrate(decoded: unknown, version: number): unknown {
  if (version >= 2) return decoded;
  const old = decoded as { info: object };
  return { ...old, info: { ...old.info, validation: null }, residuals: null, distributions: null };
}

export function loadModel(content: Uint8Array | ArrayBuffer): TrainedModel {
  const file = ArrayBuffer.isView(content) ? content : new Uint8Array(content);
  const [manifestBytes, text, bytes] = unzipMembers(file, ["manifest.json", "model.json", "arrays.bin"]);
  if (!manifestBytes) throw text ? damaged() : notAModel();
  const manifest = manifestSchema.safeParse(orDamaged(() => JSON.parse(strFromU8(manifestBytes)))).data;
  if (!manifest) throw text ? damaged() : notAModel();
  if (manifest.version > MODEL_FORMAT_VERSION) {
    throw new InputError(
      `This model was written by a newer Tabfit (format ${manifest.version}; this one reads up to ${MODEL_FORMAT_VERSION}). Update Tabfit to open it.`,
    );
  }
  if (!text || !bytes || digest(text) !== manifest.digests?.[0] || digest(bytes) !== manifest.digests[1])
    throw damaged();
  const model = orDamaged(() => {
    const decoded = migrate(decodePlain(strFromU8(text), bytes), manifest.version);
    if (!isValidModel(decoded)) throw damaged();
    return decoded;
  });
  for (const fitted of model.predictor.members.flat()) requireRegistered(fitted);
  return model;
}
