import { Command, Help } from "commander";
import { VERSION } from "../automl/version.ts";
import * as toolList from "../tools/index.ts";
import { addExplain } from "./commands/explain.ts";
import { addExport } from "./commands/export.ts";
import { addInfo } from "./commands/info.ts";
import { addInspect } from "./commands/inspect.ts";
import { addPredict } from "./commands/predict.ts";
import { addRun } from "./commands/run/index.ts";
import { addServe } from "./commands/serve.ts";
import { addTransform } from "./commands/transform.ts";

const FIRST_STEPS = `
To start:
  tabfit inspect houses.csv
  tabfit run houses.csv --target price --out houses
  tabfit predict houses/model.tabfit new.csv --output predictions.csv`;

/** `built` is the URL of the built program. The worker script is beside it, and the app in a sibling folder. */
export async function createProgram(built: string): Promise<Command> {
  const tools = Object.values<toolList.Tool>(toolList);
  const program = new Command("tabfit")
    .description("AutoML for tables. With no command, serves the app on this computer.")
    .version(VERSION, undefined, "print the version")
    .helpOption(undefined, "print this help")
    .helpCommand("help [command]", "list a command's flags")
    .option("--json", "print one JSON document, with any warnings inside it")
    .addHelpText("after", FIRST_STEPS)
    .configureHelp({
      showGlobalOptions: true,
      visibleGlobalOptions: ({ parent }) => parent?.options.filter(({ long }) => long === "--json") ?? [],
      subcommandTerm: (command) => new Help().subcommandTerm(command).replace(" [options]", ""),
    })
    .configureOutput({ outputError: () => {} })
    .exitOverride();

  addInspect(program);
  addRun(program, new URL("./job.worker.js", built), tools.find(({ adviser }) => adviser)?.adviser);
  addPredict(program);
  addExport(program);
  addTransform(program);
  addExplain(program);
  for (const { commands } of tools) (await commands?.())?.(program);
  addInfo(program);
  // Added last, or the other commands would inherit its `allowExcessArguments`.
  addServe(program, new URL("../app/", built));
  return program;
}
