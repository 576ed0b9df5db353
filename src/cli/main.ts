#!/usr/bin/env node
import { Command, CommanderError } from "commander";
import { InputError } from "../data/input-error.ts";
import { VERSION } from "../experiment/version.ts";
import { addExplain } from "./commands/explain.ts";
import { addExport } from "./commands/export.ts";
import { addInfo } from "./commands/info.ts";
import { addInspect } from "./commands/inspect.ts";
import { addPredict } from "./commands/predict.ts";
import { addRun } from "./commands/run.ts";
import { addServe } from "./commands/serve.ts";
import { addSimulate } from "./commands/simulate.ts";
import { addTransform } from "./commands/transform.ts";
import { withFlagHint } from "./flags.ts";
import { printable, printJson } from "./output.ts";

const [USER_ERROR, BUG] = [2, 1];

const program = new Command("tabfit")
  .description("AutoML for tables. With no command, serves the app on this computer.")
  .version(VERSION)
  .option("--json", "print one JSON document, with any warnings inside it")
  .configureHelp({ showGlobalOptions: true })
  .configureOutput({ outputError: () => {} })
  .exitOverride();

// The build puts this file in dist/node, beside the worker and next to dist/app.
const built = import.meta.url;
addInfo(program);
addInspect(program);
addRun(program, new URL("./job.worker.js", built));
addPredict(program);
addTransform(program);
addExplain(program);
addExport(program);
addSimulate(program);
// Last, or the other commands would inherit its tolerance of extra arguments.
addServe(program, new URL("../app/", built));

function fail(message: string, code: number): void {
  if (process.argv.includes("--json")) printJson({ error: message });
  process.stderr.write(`${message.split("\n").map(printable).join("\n")}\n`);
  process.exitCode = code;
}

// A reader such as `head` may close the pipe early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof InputError) fail(withFlagHint(error), USER_ERROR);
  else if (!(error instanceof CommanderError))
    fail(`This is a bug in Tabfit. ${error instanceof Error ? error.stack : error}`, BUG);
  else if (error.exitCode !== 0)
    fail(
      error.message.replace(/^error: (.)/, (_, first) => first.toUpperCase()).replace("\n", " "),
      USER_ERROR,
    );
}
