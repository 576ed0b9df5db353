import { checkSettings } from "../../../data/check-settings.ts";
import { InputError } from "../../../data/input-error.ts";
import { type Simulation, simulationSchema } from "./config/schema.ts";
import { checkTextLength, parseConfigText, toYaml } from "./config/text.ts";
import { checkConsistency } from "./consistency.ts";

const MAX_MESSAGE_LENGTH = 400;

/** YAML or JSON, checked, with its defaults filled in. */
export function readSimulation(text: string): Simulation {
  const given = parseConfigText(text);
  if (typeof given !== "object" || given === null || Array.isArray(given))
    throw new InputError(
      'The configuration must hold settings, such as "archetypes" and "metrics". Begin with a template.',
    );
  try {
    const simulation = checkSettings(simulationSchema, given);
    checkConsistency(simulation);
    // The config.yaml that is written out must be short enough to be read back.
    checkTextLength(toYaml(simulation).length);
    return simulation;
  } catch (error) {
    if (!(error instanceof InputError) || error.setting === undefined) throw error;
    // Drops the error's `setting`, which callers would take for a setting of a run.
    const { message } = error;
    throw new InputError(
      message.length > MAX_MESSAGE_LENGTH ? `${message.slice(0, MAX_MESSAGE_LENGTH)}…` : message,
    );
  }
}
