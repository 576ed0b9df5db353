// Which files of a folder are a run's, and what becomes of an earlier run's when another is written there.
import { existsSync } from "node:fs";
import { readdir } from "node:fs/promises";
import { join } from "node:path";
import { z } from "zod";
import { artefacts } from "../../../export/artefacts/index.ts";
import { quoteSome } from "../../../format/index.ts";
import { unlessMissing, withFileErrors } from "../../files.ts";
import { readJsonIfAny } from "../../writing/checksums.ts";
import type { InputFile } from "../../writing/inputs.ts";
import { OutputFolder } from "../../writing/output-folder.ts";
import { ONNX_FILE, PYTHON_FOLDER, pythonFileNames } from "./exports.ts";
import { MODELS_FOLDER } from "./save.ts";

export const MODEL_FILE = "model.tabfit";
export const RESULT_FILE = "result.json";

/** Removed on a new run, as they would be mistaken for the new model's. Saved rows and the Python project stay. */
export const MODEL_REPORT_FILES = [...artefacts.all().map(({ fileName }) => fileName), ONNX_FILE];

const resultSchema = z.object({ leaderboard: z.array(z.unknown()), metric: z.string() });

/**
 * The files that count as a run's although no manifest lists them, as in an older release's folder or the page's zip.
 */
async function unrecordedIn(out: string, hasRecord: boolean): Promise<string[]> {
  // These may be replaced wherever they came from, such as the page or `tabfit export`.
  const models = [MODEL_FILE, ONNX_FILE];
  if (hasRecord) return models;
  const holdsRun =
    existsSync(join(out, MODEL_FILE)) ||
    resultSchema.safeParse(await readJsonIfAny(join(out, RESULT_FILE))).success;
  if (!holdsRun) return models;
  const saved = await withFileErrors("read", out, () => unlessMissing(readdir(join(out, MODELS_FOLDER))));
  return [
    ...MODEL_REPORT_FILES,
    ...(saved ?? []).filter((name) => /^\d+-.*\.tabfit$/.test(name)).map((name) => MODELS_FOLDER + name),
    ...(existsSync(join(out, PYTHON_FOLDER, "experiment.json")) ? await pythonFileNames() : []),
  ];
}

/** A script may give the folder's own model as the benchmark, or its edited card as the card's fields. */
export function openRunFolder(out: string, inputs: readonly InputFile[]): Promise<OutputFolder> {
  const superseded = inputs.filter(({ role }) => role === "benchmark" || role === "card");
  return OutputFolder.open(out, {
    command: "run",
    inputs: inputs.filter((input) => !superseded.includes(input)),
    superseded,
    unrecorded: (hasRecord) => unrecordedIn(out, hasRecord),
  });
}

export function folderWarnings({ path, leftovers, warnings }: OutputFolder): string[] {
  const names = new Set(leftovers.map((name) => (name.startsWith(PYTHON_FOLDER) ? PYTHON_FOLDER : name)));
  if (names.size === 0) return warnings;
  return [
    ...warnings,
    `${JSON.stringify(path)} also holds files from an earlier run, which may not match this one: ${quoteSome([...names], names.size)}.`,
  ];
}
