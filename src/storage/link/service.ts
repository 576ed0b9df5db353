import { type Config, configSchema } from "../../automl/config.ts";
import { checkSettings } from "../../data/check-settings.ts";
import { InputError } from "../../data/input-error.ts";
import { quote } from "../../format/index.ts";
import { LINK_PREFIX, LINK_VERSION, MAX_LINK_CHARACTERS, PERSONAL_SETTINGS } from "./format.ts";

const DAMAGED = "It is cut short or damaged. Ask for it again, and copy the whole of it.";

function decodeSettings(encoded: string): object {
  try {
    const binary = atob(encoded.replaceAll("-", "+").replaceAll("_", "/"));
    const bytes = Uint8Array.from(binary, (character) => character.charCodeAt(0));
    const settings: unknown = JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(bytes));
    if (settings instanceof Object) return settings;
  } catch {
    // Whichever step failed, the way out is the same.
  }
  throw new InputError(DAMAGED);
}

export class LinkService {
  /** The settings are those that the link names, and no others. */
  read(fragment: string): { sample: string; settings: Partial<Config> } {
    if (fragment.length > MAX_LINK_CHARACTERS)
      throw new InputError(`It is longer than any that Tabfit makes (${MAX_LINK_CHARACTERS} characters).`);
    const [version, sample, encoded = "", ...rest] = fragment.slice(LINK_PREFIX.length).split("/");
    if (Number(version) > Number(LINK_VERSION))
      throw new InputError("It was made by a newer Tabfit. Update this one, and open it again.");
    if (version !== LINK_VERSION || rest.length > 0) throw new InputError(DAMAGED);
    const given = decodeSettings(encoded);
    const personal = PERSONAL_SETTINGS.find((name) => Object.hasOwn(given, name));
    if (personal) throw new InputError(`A link may not set ${quote(personal)}. Ask for a new one.`);
    const named = Object.entries(checkSettings(configSchema, given)).filter(([name]) =>
      Object.hasOwn(given, name),
    );
    return { sample, settings: Object.fromEntries(named) };
  }
}
