// Defaults and choices for `--help`, taken from the schemas. They go into the text only: as commander's own
// defaults, they would make a flag look given and override `--config`.
import { configSchema } from "../automl/config.ts";
import { joinList } from "../format/text.ts";

export const CONFIG_DEFAULTS = configSchema.parse({ target: "" });

/** "warn (default), refuse or off". `notes` holds what to say in brackets after a choice. */
export function formatChoices(choices: readonly string[], notes: Record<string, string> = {}): string {
  return joinList(
    choices.map((choice) => (notes[choice] ? `${choice} (${notes[choice]})` : choice)),
    "or",
  );
}

export const choicesWithDefault = (choices: readonly string[], chosen: string): string =>
  formatChoices(choices, { [chosen]: "default" });

export const LEAKAGE_CHOICES = choicesWithDefault(
  configSchema.shape.leakage.unwrap().options,
  CONFIG_DEFAULTS.leakage,
);
