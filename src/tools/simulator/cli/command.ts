import type { Command } from "commander";
import { toNumber, toWholeNumber } from "../../../cli/flags.ts";
import { FAULT_KINDS, OUTPUT_FORMATS } from "../engine/config/constants.ts";
import { TEMPLATE_NAMES } from "../engine/config/templates.ts";
import type { SimulateFlags } from "./action.ts";

export function addSimulate(program: Command): void {
  const command = program
    .command("simulate")
    .usage("<config> --out <dir> [options]")
    .description("write related tables whose truth is known")
    .argument("<config>", `a YAML or JSON file, or a template: ${TEMPLATE_NAMES}`)
    .option("--out <dir>", "the folder to write to")
    .option("--print", "check and print the configuration, and write nothing")
    .option("--seed <n>", "the random seed", toNumber)
    .option("--entities <n>", "how many entities", toWholeNumber)
    .option("--format <name>", OUTPUT_FORMATS.join(" or "))
    .option("--target <name>", "what the training table predicts: a metric, or archetype")
    .option("--fault <kind>", `plant one in the training table: ${FAULT_KINDS.join(", ")}`);
  // On demand, so that other commands do not wait for the YAML parser.
  command.action(async (source: string, flags: SimulateFlags) =>
    (await import("./action.ts")).simulate(command, source, flags),
  );
}
