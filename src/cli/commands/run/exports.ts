// `tabfit run --onnx` and `--python`. Neither is written unasked: the project copies the data, and users edit its code.
import { existsSync } from "node:fs";
import { join } from "node:path";
import type { CompletedRun } from "../../../automl/completed-run.ts";
import { messageOf } from "../../../data/input-error.ts";
import type { TrainedModel } from "../../../model/file/index.ts";
import type { OutputFolder } from "../../writing/output-folder.ts";
import type { RunFlags } from "./flags.ts";

export const ONNX_FILE = "model.onnx";
export const PYTHON_FOLDER = "python/";
/** Written by the exported project's own code, not by Tabfit. */
const PYTHON_MODEL = `${PYTHON_FOLDER}model.joblib`;

export async function pythonFileNames(): Promise<string[]> {
  const { projectFileNames } = await import("../../../export/python/project.ts");
  return (await projectFileNames()).map((name) => PYTHON_FOLDER + name);
}

export async function exportFileNames({ onnx, python }: RunFlags): Promise<string[]> {
  return [...(onnx ? [ONNX_FILE] : []), ...(python ? await pythonFileNames() : [])];
}

export async function writeExports(
  { onnx, python }: RunFlags,
  run: CompletedRun,
  model: TrainedModel,
  folder: OutputFolder,
): Promise<{ written: string[]; warnings: string[] }> {
  const [written, warnings]: string[][] = [[], []];
  const attempt = (name: string, write: () => Promise<void>): Promise<unknown> =>
    write().then(
      () => written.push(name),
      (error) => warnings.push(`${name} was not written. ${messageOf(error)}`),
    );
  if (onnx) {
    await attempt(ONNX_FILE, async () => {
      const { toOnnx } = await import("../../../export/onnx/index.ts");
      await folder.write({ name: ONNX_FILE, content: toOnnx(model) });
    });
  }
  if (python) {
    await attempt(PYTHON_FOLDER, async () => {
      const { pythonProject } = await import("../../../export/python/project.ts");
      const files = await pythonProject(run);
      await folder.write(...files.map(({ name, blob }) => ({ name: PYTHON_FOLDER + name, content: blob })));
      if (existsSync(join(folder.path, PYTHON_MODEL)))
        warnings.push(`${PYTHON_MODEL} was trained for an earlier run. Run refit.py to replace it.`);
    });
  }
  return { written, warnings };
}
