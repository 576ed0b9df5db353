import { availableParallelism } from "node:os";
import { join } from "node:path";
import type { Command } from "commander";
import { spawnThread } from "../../../workers/node/spawn.ts";
import { defaultPoolSize, WorkerPool } from "../../../workers/pool.ts";
import { messageOf } from "../../data/input-error.ts";
import { readTable } from "../../data/read-table.ts";
import { findColumn } from "../../data/table.ts";
import { writerForFile } from "../../data/writers/write-rows.ts";
import { loadModel, saveModel } from "../../experiment/model-file.ts";
import { loadPlugins } from "../../experiment/plugins.ts";
import { type CompletedRun, Workbench } from "../../experiment/workbench.ts";
import { asJson, type Subject } from "../../export/artefact.ts";
import { openNamed, pluginUrls, prepareToWrite, readBytes, writeWhole } from "../files.ts";
import { withFlagHint } from "../flags.ts";
import { languageModelOf } from "../language-model.ts";
import { watchMemory } from "../memory.ts";
import { report, wantsJson } from "../output.ts";
import { showProgress } from "../progress.ts";
import { type ArtefactFlags, addArtefactFlags, orderOf, writeArtefacts } from "./run-artefacts.ts";
import { addRunFlags, columnsNamed, configOf, type RunFlags } from "./run-flags.ts";
import { describeResult } from "./run-result.ts";
import { checkSave, describeSaved, saveRows } from "./run-save.ts";

/** As a shell reports a process that Ctrl+C ended. */
const INTERRUPTED = 130;

type Ended = CompletedRun & Pick<Subject, "fileName" | "memory">;

/** `deliver` is called while the workers are still open. */
async function conduct(
  name: string,
  command: Command,
  workerScript: URL,
  deliver: (run: Ended, cancelled: AbortSignal) => Promise<void>,
): Promise<void> {
  const flags = command.opts<RunFlags>();
  const plugins = pluginUrls(flags.plugin);
  const listeners = await loadPlugins(plugins);
  const languageModel = languageModelOf(flags);
  const memory = watchMemory();
  listeners.push(memory.listener);
  if (!wantsJson(command)) listeners.push(showProgress(process.stderr));
  const { file, target, ignore = [] } = await openNamed(name);
  const config = await configOf(command, target);
  const testSource = flags.testFile === undefined ? undefined : (await openNamed(flags.testFile)).file;
  const benchmark = config.benchmark?.endsWith(".tabfit")
    ? loadModel(await readBytes(config.benchmark))
    : undefined;
  const workbench = new Workbench(await readTable(file, config.read), config.read);
  const { table } = workbench;
  const drop = [
    ...(columnsNamed(flags.drop, table) ?? config.drop),
    ...ignore.filter((column) => findColumn(table, column)),
  ];
  const keep = columnsNamed(flags.keep, table) ?? config.keep;

  const executor = new WorkerPool(
    spawnThread(workerScript),
    table,
    config.jobs ?? defaultPoolSize(availableParallelism()),
    plugins,
  );
  const cancelling = new AbortController();
  const cancel = (): void => cancelling.abort();
  process.once("SIGINT", cancel);
  try {
    const run = await workbench.run(
      { ...config, drop, keep, benchmark: benchmark ? undefined : config.benchmark },
      {
        executor,
        testSource,
        benchmark,
        languageModel,
        // A budget counts from when the process began.
        startedAt: 0,
        signal: cancelling.signal,
        explain: withFlagHint,
        onEvent: (event) => {
          for (const listener of listeners) listener(event);
        },
      },
    );
    await deliver({ ...run, fileName: file.name, memory: memory.readings }, cancelling.signal);
  } finally {
    process.off("SIGINT", cancel);
    executor.close();
  }
}

export function addRun(program: Command, workerScript: URL): void {
  const command = program
    .command("run")
    .description("compare models, tune the best and train the winner")
    .argument("<file>", "a path, a URL or openml:ID");
  addArtefactFlags(addRunFlags(command)).action(async (name: string, flags: RunFlags & ArtefactFlags) => {
    const { out, outOfFold } = flags;
    checkSave(flags);
    const order = await orderOf(flags);
    const modelPath = out === undefined ? undefined : join(out, "model.tabfit");
    const foldFile =
      outOfFold === undefined ? undefined : { path: outOfFold, format: writerForFile(outOfFold).name };
    for (const path of [modelPath, foldFile?.path]) if (path) await prepareToWrite(path);

    await conduct(name, command, workerScript, async (run, cancelled) => {
      const { result, model } = run;
      const folder = model && out;
      if (model && modelPath) await writeWhole(modelPath, saveModel(model));
      if (folder !== undefined) await writeWhole(join(folder, "result.json"), asJson(result));
      if (foldFile && result.best)
        await writeWhole(foldFile.path, await run.outOfFold(result.best.id, foldFile.format));

      const spared = [name, flags.config, flags.testFile, outOfFold].filter((path) => path !== undefined);
      const { written, warnings } =
        folder === undefined
          ? { written: [], warnings: [] }
          : await writeArtefacts(order, run, { out: folder, spared, cancelled });
      const { saved, warnings: unsaved } = await saveRows(run, flags, cancelled);
      const document = {
        ...result,
        saved,
        artefacts: written,
        warnings: [...result.warnings, ...warnings, ...unsaved],
      };
      // The result is there already, so a disk that the artefacts have filled must not fail the command.
      if (folder !== undefined)
        await writeWhole(join(folder, "result.json"), asJson(document)).catch((error) =>
          document.warnings.push(messageOf(error)),
        );
      report(command, document, () => [
        ...describeResult(result, modelPath),
        ...(written.length > 0 ? [`Beside it: result.json, ${written.join(", ")}.`] : []),
        ...describeSaved(saved),
      ]);
      if (result.status === "cancelled") process.exitCode = INTERRUPTED;
    });
  });
}
