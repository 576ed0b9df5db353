// `tabfit run --onnx` and `--python`. Neither is written unasked: the project copies the data, and users edit its code.
import { join } from "node:path";
import type { Command } from "commander";
import { messageOf } from "../../../data/input-error.ts";
import type { TrainedModel } from "../../../experiment/model-file/index.ts";
import type { RunRecord } from "../../../experiment/run/record.ts";
import { prepareToWrite, writeWhole } from "../../files.ts";

export interface PortableFlags {
  onnx?: boolean;
  python?: boolean;
}

export function addPortableFlags(command: Command): Command {
  return command
    .option("--onnx", "also write the winner as model.onnx")
    .option("--python", "also write a Python project that carries on the search, in python/");
}

export async function writePortable(
  { onnx, python }: PortableFlags,
  { model, record }: { model: TrainedModel; record: RunRecord },
  out: string,
): Promise<{ written: string[]; warnings: string[] }> {
  const [written, warnings]: string[][] = [[], []];
  const attempt = (name: string, write: (path: string) => Promise<void>): Promise<unknown> =>
    write(join(out, name)).then(
      () => written.push(name),
      (error) => warnings.push(`${name} was not written. ${messageOf(error)}`),
    );
  if (onnx) {
    await attempt("model.onnx", async (path) => {
      const { toOnnx } = await import("../../../export/onnx/index.ts");
      await writeWhole(path, toOnnx(model));
    });
  }
  if (python) {
    await attempt("python/", async (folder) => {
      const { pythonProject } = await import("../../../export/python/project.ts");
      for (const { name, blob } of await pythonProject(record)) {
        await prepareToWrite(join(folder, name));
        await writeWhole(join(folder, name), blob);
      }
    });
  }
  return { written, warnings };
}
