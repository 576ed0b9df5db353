import { availableParallelism, totalmem } from "node:os";
import type { Command } from "commander";
import { spawnThread } from "../../../../workers/node/spawn.ts";
import { WorkerPool } from "../../../../workers/pool.ts";
import type { RunExtras } from "../../../automl/adviser.ts";
import { sizePool } from "../../../automl/schedule/memory.ts";
import { readTable } from "../../../data/read-table.ts";
import { loadPlugins } from "../../../workbench/plugins.ts";
import { Workbench } from "../../../workbench/workbench.ts";
import { loadSource, pluginUrls, readModel } from "../../files.ts";
import { withFlagHint } from "../../flags.ts";
import { openLanguageModel } from "../../language-model.ts";
import { trackPeakMemory } from "../../memory.ts";
import { printReport, wantsJson } from "../../output.ts";
import { showProgress } from "../../progress.ts";
import { commandInputs } from "../../writing/inputs.ts";
import { readRelatedTable } from "../feature-flags.ts";
import { addArtefactFlags } from "./artefacts.ts";
import { addRunFlags, droppedColumns, type RunFlags, resolveConfig, splitColumnLists } from "./flags.ts";
import { describeOutput, prepareOut } from "./out.ts";
import { describeResult } from "./result.ts";

/** The conventional exit code after SIGINT. */
const INTERRUPTED = 130;

async function runCommand(
  name: string,
  command: Command,
  workerScript: URL,
  loadAdviser: RunExtras["loadAdviser"],
): Promise<void> {
  const flags = command.opts<RunFlags>();
  const plugins = pluginUrls(flags.plugin);
  const listeners = await loadPlugins(plugins);
  const languageModel = openLanguageModel(flags);
  const memory = trackPeakMemory();
  listeners.push(memory.listener);
  if (!wantsJson(command)) listeners.push(showProgress(process.stderr));
  const { file, target, ignore } = await loadSource(name);
  const config = await resolveConfig(command, target);
  const benchmarkPath = config.benchmark?.endsWith(".tabfit") ? config.benchmark : undefined;
  const writeOut = await prepareOut(
    flags,
    await commandInputs({ ...flags, data: name, benchmark: benchmarkPath }),
  );
  const testSource = flags.testFile === undefined ? undefined : (await loadSource(flags.testFile)).file;
  const benchmark = benchmarkPath === undefined ? undefined : await readModel(benchmarkPath);
  const related = await readRelatedTable(flags);
  const workbench = new Workbench(await readTable(file, config.read), config.read);
  const { table } = workbench;
  const drop = droppedColumns(table, flags, config, ignore);
  const keep = splitColumnLists(flags.keep, table) ?? config.keep;

  const executor = new WorkerPool(
    spawnThread(workerScript),
    table,
    sizePool(table, config.jobs, { cores: availableParallelism(), bytes: totalmem() / 2 }),
    plugins,
  );
  const cancelling = new AbortController();
  const cancel = (): void => cancelling.abort(new DOMException("The command was interrupted.", "AbortError"));
  process.once("SIGINT", cancel);
  try {
    const run = await workbench.run(
      { ...config, drop, keep, benchmark: benchmark ? undefined : config.benchmark },
      {
        executor,
        testSource,
        benchmark,
        related,
        languageModel,
        loadAdviser,
        // A budget counts from when the process began.
        startedAt: 0,
        signal: cancelling.signal,
        explain: withFlagHint,
        onEvent: (event) => {
          for (const listener of listeners) listener(event);
        },
      },
    );
    // The workers stay open for this, as some files take further fits.
    const document = await writeOut(
      { ...run, fileName: file.name, memory: memory.readings },
      cancelling.signal,
    );
    printReport(command, document, () => [
      ...describeResult(run.result),
      ...describeOutput(document, flags.out),
    ]);
    if (cancelling.signal.aborted) process.exitCode = INTERRUPTED;
  } finally {
    process.off("SIGINT", cancel);
    executor.close();
  }
}

export function addRun(program: Command, workerScript: URL, loadAdviser: RunExtras["loadAdviser"]): void {
  const command = program
    .command("run")
    .usage("<file> --target <column> [options]")
    .description("compare models, tune the best and train the winner")
    .argument("<file>", "a path, a URL or openml:ID");
  addArtefactFlags(addRunFlags(command)).action((name: string) =>
    runCommand(name, command, workerScript, loadAdviser),
  );
}
