// Defaults and choices for `--help`, taken from the schemas. They go into the text only: as commander's own
// defaults, they would make a flag look given and override `--config`.
import type { Command } from "commander";
import { joinList } from "../format/index.ts";

/** "warn (default), refuse or off". `notes` holds what to say in brackets after a choice. */
export function formatChoices(choices: readonly string[], notes: Record<string, string> = {}): string {
  return joinList(
    choices.map((choice) => (notes[choice] ? `${choice} (${notes[choice]})` : choice)),
    "or",
  );
}

export const choicesWithDefault = (choices: readonly string[], chosen: string): string =>
  formatChoices(choices, { [chosen]: "default" });

/** Ends the help of each flag with the default of the setting of that name, unless the help mentions one. */
export function appendDefaults(command: Command, defaults: Record<string, unknown>): Command {
  for (const option of command.options) {
    const value = defaults[option.attributeName()];
    if (
      ["number", "string"].includes(typeof value) &&
      value !== "" &&
      !option.description.includes("(default")
    )
      option.description += ` (default: ${value})`;
  }
  return command;
}
