import { availableParallelism } from "node:os";
import { join } from "node:path";
import type { Command } from "commander";
import { spawnThread } from "../../../workers/node/spawn.ts";
import { defaultPoolSize, WorkerPool } from "../../../workers/pool.ts";
import { readTable } from "../../data/read-table.ts";
import { findColumn } from "../../data/table.ts";
import { writerForFile } from "../../data/writers/write-rows.ts";
import { formatScore, formatSeconds } from "../../experiment/format.ts";
import { loadModel, saveModel } from "../../experiment/model-file.ts";
import { loadPlugins } from "../../experiment/plugins.ts";
import type { RunResult } from "../../experiment/result.ts";
import { ENSEMBLE } from "../../experiment/stages/blend.ts";
import { type CompletedRun, Workbench } from "../../experiment/workbench.ts";
import { metrics } from "../../ml/evaluation/metrics/index.ts";
import { formatParams } from "../../ml/search/params.ts";
import { openNamed, pluginUrls, prepareToWrite, readBytes, writeWhole } from "../files.ts";
import { withFlagHint } from "../flags.ts";
import { alignCells, report, wantsJson } from "../output.ts";
import { showProgress } from "../progress.ts";
import { addRunFlags, columnsNamed, configOf, type RunFlags } from "./run-flags.ts";

/** As a shell reports a process that Ctrl+C ended. */
const INTERRUPTED = 130;

/** Fields of the fixed interface that a run with no language model leaves empty. */
const EMPTY_FIELDS = { llm: { calls: 0, totalTokens: 0, fallbackUsed: false } };

function describeTies({ ties }: RunResult): string[] {
  if (!ties) return [];
  if (ties.tooFewFolds) return ["", withFlagHint({ message: ties.tooFewFolds, setting: "validation" })];
  const tied = ties.rows.filter((row) => row.tied).map(({ id }) => id);
  return tied.length > 0
    ? ["", `Statistically tied with ${ties.best}: ${tied.join(", ")}. The simplest is ${ties.simplest}.`]
    : [];
}

function describeResult(result: RunResult, modelPath: string | undefined): string[] {
  const shown = (score: number | null | undefined): string =>
    typeof score === "number" ? formatScore(score) : "";
  const [main, beside] = [result.metric, result.secondaryMetric].map((name) => metrics.get(name));
  const table = alignCells([
    [
      "Model",
      `${main.label} (${main.higherIsBetter ? "higher" : "lower"} is better)`,
      "Tuned",
      beside.label,
      "Fit",
      "",
    ],
    ...result.leaderboard.map((row) => [
      row.id,
      row.status === "ok" ? `${shown(row.mean)} ± ${shown(row.std)}` : row.status,
      shown(row.tuned?.mean),
      shown(row.metrics[beside.name]?.mean),
      row.fitSeconds === null ? "" : formatSeconds(row.fitSeconds),
      row.reason ?? "",
    ]),
  ]);
  const { best, verdict, status } = result;
  const weights = result.ensemble?.members.map(({ id, weight }) =>
    weight === null ? id : `${id} (${Math.round(weight * 100)}%)`,
  );
  const makeUp =
    best?.id === ENSEMBLE ? `of ${weights?.join("; ")}` : `with ${formatParams(best?.params ?? {})}`;
  const winner = best && verdict ? ["", `Winner: ${best.id} ${makeUp}.`, verdict.sentence] : [];
  const saved = modelPath ? `Saved the model as ${modelPath}.` : "Add --out DIR to save the model.";
  return [
    "",
    ...table,
    ...describeTies(result),
    ...winner,
    status === "finished" ? saved : "The run was cancelled, so there is no model.",
  ];
}

async function conduct(name: string, command: Command, workerScript: URL): Promise<CompletedRun> {
  const flags = command.opts<RunFlags>();
  const plugins = pluginUrls(flags.plugin);
  const listeners = await loadPlugins(plugins);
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
    return await workbench.run(
      { ...config, drop, keep, benchmark: benchmark ? undefined : config.benchmark },
      {
        executor,
        testSource,
        benchmark,
        // A budget counts from when the process began.
        startedAt: 0,
        signal: cancelling.signal,
        explain: withFlagHint,
        onEvent: (event) => {
          for (const listener of listeners) listener(event);
        },
      },
    );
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
  addRunFlags(command).action(async (name: string, { out, outOfFold }: RunFlags) => {
    const modelPath = out === undefined ? undefined : join(out, "model.tabfit");
    const foldFile =
      outOfFold === undefined ? undefined : { path: outOfFold, format: writerForFile(outOfFold).name };
    for (const path of [modelPath, foldFile?.path]) if (path) await prepareToWrite(path);
    const finished = await conduct(name, command, workerScript);
    const { result, model } = finished;
    const document = { ...result, ...EMPTY_FIELDS };
    if (model && modelPath) {
      await writeWhole(modelPath, saveModel(model));
      await writeWhole(join(modelPath, "..", "result.json"), `${JSON.stringify(document, null, 2)}\n`);
    }
    if (foldFile && result.best)
      await writeWhole(foldFile.path, await finished.outOfFold(result.best.id, foldFile.format));
    report(command, document, () => describeResult(result, modelPath));
    if (result.status === "cancelled") process.exitCode = INTERRUPTED;
  });
}
