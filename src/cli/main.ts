#!/usr/bin/env node
import { CommanderError } from "commander";
import { InputError } from "../data/input-error.ts";
import { withFlagHint } from "./flags.ts";
import { printJson, terminalSafe } from "./output.ts";
import { createProgram } from "./program.ts";

const [USER_ERROR, BUG] = [2, 1];

const program = await createProgram(import.meta.url);

/** Commander's error as a sentence, with a remedy. */
function describeUsageError({ code, message }: CommanderError): string {
  const command = program.commands.find((each) => each.name() === program.args[0]);
  const called = command ? `tabfit ${command.name()}` : "tabfit";
  const sentence = message
    .replace(/^error: (.)/, (_, first) => first.toUpperCase())
    .replace(/\.?(\n|$)/, ". ");
  if (code === "commander.help") return `There is no command ${JSON.stringify(program.args[1])}.`;
  if (code === "commander.invalidArgument" || message.includes("Did you mean")) return sentence.trim();
  if (code === "commander.unknownOption") return `${sentence}\`${called} --help\` lists the flags.`;
  return `${sentence}Usage: ${called} ${(command ?? program).usage()}`;
}

function fail(message: string, code: number): void {
  if (process.argv.includes("--json")) printJson({ error: message });
  process.stderr.write(`${message.split("\n").map(terminalSafe).join("\n")}\n`);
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
  else if (error.exitCode !== 0) fail(describeUsageError(error), USER_ERROR);
}
