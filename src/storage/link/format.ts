// A link's fragment is #/open/VERSION/SAMPLE/SETTINGS, the last being JSON in base64url. No server ever sees it.

import type { Config } from "../../automl/config.ts";
import { InputError } from "../../data/input-error.ts";

export const LINK_PREFIX = "#/open/";
export const LINK_VERSION = "1";
export const MAX_LINK_CHARACTERS = 8000;

/** The number of workers belongs to a computer, and what a language model is told or asked to its user. */
export const PERSONAL_SETTINGS: readonly string[] = [
  "jobs",
  "description",
  "share",
  "proposeSpaces",
] satisfies (keyof Config)[];

/** Holds only the settings that differ from the defaults. */
export function writeLink(sample: string, config: Config, defaults: Config): string {
  const changed = Object.entries(config).filter(
    ([name, value]) =>
      name === "target" ||
      (!PERSONAL_SETTINGS.includes(name) &&
        JSON.stringify(value) !== JSON.stringify(defaults[name as keyof Config])),
  );
  const bytes = new TextEncoder().encode(JSON.stringify(Object.fromEntries(changed)));
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  const settings = base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  const fragment = `${LINK_PREFIX}${LINK_VERSION}/${sample}/${settings}`;
  if (fragment.length > MAX_LINK_CHARACTERS)
    throw new InputError("This setup is too long for a link. Download the experiment instead.");
  return fragment;
}
