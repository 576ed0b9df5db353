// `tabfit run --out`: the model and the result first, and then whatever may fail without losing them.
import { join } from "node:path";
import { InputError, messageOf } from "../../../data/input-error.ts";
import type { RunResult } from "../../../experiment/result.ts";
import { asJson } from "../../../export/artefact.ts";
import { prepareToWrite, writeWhole } from "../../files.ts";
import { packModelFile } from "../../pack-model.ts";
import { type ArtefactFlags, type EndedRun, orderOf, writeArtefacts } from "./artefacts.ts";
import type { RunFlags } from "./flags.ts";
import { type PortableFlags, writePortable } from "./portable.ts";
import { checkSave, type SavedRows, saveRows } from "./save.ts";

export type OutFlags = RunFlags & ArtefactFlags & PortableFlags;

/** What `--json` prints. `artefacts` are the names of what was written besides the model and the result. */
type Delivered = RunResult & SavedRows & { artefacts: string[] };

const NEED_A_FOLDER = ["artefacts", "card", "importance", "onnx", "python"] as const;

const modelPathIn = (out: string): string => join(out, "model.tabfit");

/** Refuses what is wrong before a long run, and returns what writes the folder after it. */
export async function prepareOut(
  source: string,
  flags: OutFlags,
): Promise<(run: EndedRun, cancelled: AbortSignal) => Promise<Delivered>> {
  const { out, config, testFile, related, outOfFold } = flags;
  const stray = out === undefined && NEED_A_FOLDER.find((name) => flags[name] !== undefined);
  if (stray) throw new InputError(`--${stray} needs a folder to write to. Add --out DIR.`);
  checkSave(flags);
  const order = await orderOf(flags);
  if (out !== undefined) await prepareToWrite(modelPathIn(out));
  const spared = [source, config, testFile, related, outOfFold].filter((path) => path !== undefined);

  return async (run, cancelled) => {
    const { result, model, record } = run;
    if (!model || out === undefined) return { ...result, saved: [], artefacts: [] };
    const resultPath = join(out, "result.json");
    await writeWhole(modelPathIn(out), await packModelFile(model));
    await writeWhole(resultPath, asJson(result));
    const reports = await writeArtefacts(order, run, { out, spared, cancelled });
    const portable = await writePortable(flags, { model, record }, out);
    const kept = await saveRows(run, flags, cancelled);
    const delivered = {
      ...result,
      saved: kept.saved,
      artefacts: [...reports.written, ...portable.written],
      warnings: [result, reports, portable, kept].flatMap(({ warnings }) => warnings),
    };
    // The result is there already, so a disk that the artefacts have filled must not fail the command.
    await writeWhole(resultPath, asJson(delivered)).catch((error) =>
      delivered.warnings.push(messageOf(error)),
    );
    return delivered;
  };
}

export function describeDelivery({ status, artefacts, saved }: Delivered, out: string | undefined): string[] {
  if (status !== "finished") return ["The run was cancelled, so there is no model."];
  if (out === undefined) return ["Add --out DIR to keep the model and the reports."];
  return [
    `Wrote to ${out}: ${["model.tabfit", "result.json", ...artefacts].join(", ")}.`,
    ...saved.map(({ id, path, evidence }) => `Wrote ${id} to ${path}. ${evidence}`),
    `To predict: tabfit predict ${JSON.stringify(modelPathIn(out))} FILE --output predictions.csv`,
  ];
}
