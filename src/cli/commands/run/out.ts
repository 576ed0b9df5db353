// What `tabfit run` writes: the model and the result first, and then whatever may fail without losing them.

import { join, relative, sep } from "node:path";
import type { RunResult } from "../../../automl/result.ts";
import { writeOutOfFold } from "../../../automl/write-out-of-fold.ts";
import { InputError, messageOf } from "../../../data/input-error.ts";
import type { Notice } from "../../../data/table.ts";
import { writerForFile } from "../../../data/writers/write-rows.ts";
import { asJson } from "../../../export/artefact.ts";
import { packModelFile } from "../../pack-model.ts";
import { type InputFile, refuseToOverwrite } from "../../writing/inputs.ts";
import type { OutputFolder } from "../../writing/output-folder.ts";
import { fileIdentity, realPathOf } from "../../writing/paths.ts";
import { prepareToWrite, writeAtomically } from "../../writing/replace-files.ts";
import { parseArtefactFlags, type RunOutput, writeArtefacts } from "./artefacts.ts";
import { exportFileNames, writeExports } from "./exports.ts";
import type { RunFlags } from "./flags.ts";
import { folderWarnings, MODEL_FILE, MODEL_REPORT_FILES, openRunFolder, RESULT_FILE } from "./folder.ts";
import { checkSave, type SavedRows, saveRows } from "./save.ts";

/** What `--json` prints. `artefacts` are the names of what was written besides the model and the result. */
type RunDocument = RunResult & SavedRows & { artefacts: string[] };

const FLAGS_NEEDING_OUT = ["artefacts", "card", "importance", "onnx", "python"] as const;

/** Checks `--out-of-fold` and returns its writer. Inside `--out`, the file counts as one of the run's. */
async function prepareOutOfFold(
  path: string,
  inputs: readonly InputFile[],
  folder: OutputFolder | undefined,
  folderFiles: readonly string[],
): Promise<(run: RunOutput) => Promise<string[]>> {
  const format = writerForFile(path).name;
  await refuseToOverwrite(inputs, path, "outOfFold");
  const identity = await fileIdentity(path);
  for (const name of folderFiles) {
    if (folder && identity === (await fileIdentity(join(folder.path, name))))
      throw new InputError(
        `--out-of-fold names the same file as the run's own ${name} in --out. Choose another name.`,
      );
  }
  await prepareToWrite(path);
  const within = folder && relative(await realPathOf(folder.path), await realPathOf(path));
  const name = within && !/^\.\.[\\/]|^\w:/.test(within) ? within.replaceAll(sep, "/") : undefined;
  return async (run) => {
    const { best } = run.result;
    if (!best) return [];
    const notices: Notice[] = [];
    const content = await writeOutOfFold(run, best.id, format, notices);
    if (folder && name !== undefined) {
      folder.claim(name);
      await folder.write({ name, content });
    } else await writeAtomically(path, content);
    return notices.map(({ message }) => `${path}: ${message}`);
  };
}

/** Checks the output flags before a long run, and returns the function that writes its files afterwards. */
export async function prepareOut(
  flags: RunFlags,
  inputs: readonly InputFile[],
): Promise<(run: RunOutput, cancelled: AbortSignal) => Promise<RunDocument>> {
  const { out, outOfFold } = flags;
  const stray = out === undefined && FLAGS_NEEDING_OUT.find((name) => flags[name] !== undefined);
  if (stray) throw new InputError(`--${stray} needs a folder to write to. Add --out DIR.`);
  checkSave(flags);
  const request = await parseArtefactFlags(flags);
  const folder = out === undefined ? undefined : await openRunFolder(out, inputs);
  await folder?.check(MODEL_FILE);
  await folder?.check(RESULT_FILE);
  const folderFiles = [
    MODEL_FILE,
    RESULT_FILE,
    ...request.chosen.map(({ fileName }) => fileName),
    ...(await exportFileNames(flags)),
  ];
  const saveOutOfFold =
    outOfFold === undefined ? async () => [] : await prepareOutOfFold(outOfFold, inputs, folder, folderFiles);

  return async (run, cancelled) => {
    const { result, model } = run;
    if (!model || !folder) {
      const warnings = [...result.warnings, ...(await saveOutOfFold(run))];
      return { ...result, saved: [], artefacts: [], warnings };
    }
    await folder.write(
      { name: MODEL_FILE, content: await packModelFile(model) },
      { name: RESULT_FILE, content: asJson(result) },
    );
    // At once, so that an interruption leaves no old report beside the new model.
    await folder.removeUnedited(MODEL_REPORT_FILES);
    const reports = await writeArtefacts(request, run, { folder, cancelled });
    const exported = await writeExports(flags, run, model, folder);
    const savedRows = await saveRows(run, flags, folder, cancelled);
    const foldWarnings = await saveOutOfFold(run);
    const document = {
      ...result,
      saved: savedRows.saved,
      artefacts: [...reports.written, ...exported.written],
      warnings: [
        ...result.warnings,
        ...folderWarnings(folder),
        ...[reports, exported, savedRows].flatMap(({ warnings }) => warnings),
        ...foldWarnings,
      ],
    };
    // The result is there already, so a disk that the artefacts have filled must not fail the command.
    await folder
      .write({ name: RESULT_FILE, content: asJson(document) })
      .catch((error) => document.warnings.push(messageOf(error)));
    return document;
  };
}

export function describeOutput({ status, artefacts, saved }: RunDocument, out: string | undefined): string[] {
  if (status !== "finished") return ["The run was cancelled, so there is no model."];
  if (out === undefined) return ["Add --out DIR to keep the model and the reports."];
  return [
    `Wrote to ${out}: ${[MODEL_FILE, RESULT_FILE, ...artefacts].join(", ")}.`,
    ...saved.map(({ id, path, evidence }) => `Wrote ${id} to ${path}. ${evidence}`),
    `To predict: tabfit predict ${JSON.stringify(join(out, MODEL_FILE))} FILE --output predictions.csv`,
  ];
}
