import { Zip, ZipDeflate } from "fflate";
import { InputError } from "../../data/input-error.ts";
import { type OnnxChoice, onnxChoices } from "../../export/onnx/choices.ts";
import { toOnnx } from "../../export/onnx/index.ts";
import { outlineProject, type ProjectOutline } from "../../export/python/outline.ts";
import { pythonProject } from "../../export/python/project.ts";
import { loadModel } from "../../model/file/index.ts";
import { ContextService } from "./context.ts";

const CHUNK_BYTES = 2 ** 22;
/** Without ZIP64, a size must fit in 32 bits. */
const MAX_BYTES = 2 ** 32 - 1;

/** Exports the last run: its models as ONNX, and its search as a Python project. */
export class PortableService extends ContextService {
  async outline(): Promise<{ onnx: OnnxChoice[]; python: ProjectOutline }> {
    const run = await this.context.lastRun();
    return { onnx: onnxChoices(run), python: outlineProject(run) };
  }

  /** Of a model file, or else of the winner. */
  async onnx(file?: Blob): Promise<Blob> {
    const model = file
      ? loadModel(new Uint8Array(await file.arrayBuffer()))
      : (await this.context.lastRun()).model;
    if (!model)
      throw new InputError("The run ended before it had a winner. Choose a row of its leaderboard.");
    return toOnnx(model);
  }

  async pythonZip(): Promise<Blob> {
    const parts: Blob[] = [];
    const zip = new Zip((error, chunk) => {
      if (error) throw error;
      parts.push(new Blob([chunk as Uint8Array<ArrayBuffer>]));
    });
    for (const { name, blob } of await pythonProject(await this.context.lastRun())) {
      if (blob.size > MAX_BYTES)
        throw new InputError(
          "The rows are too many for a zip. `tabfit run --out` writes the project as a folder.",
        );
      const member = new ZipDeflate(name, { level: 1 });
      zip.add(member);
      for (let at = 0; at < blob.size; at += CHUNK_BYTES) {
        const piece = new Uint8Array(await blob.slice(at, at + CHUNK_BYTES).arrayBuffer());
        member.push(piece, at + CHUNK_BYTES >= blob.size);
      }
    }
    zip.end();
    return new Blob(parts, { type: "application/zip" });
  }
}
