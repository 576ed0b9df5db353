// Parses and edits a configuration's text. JSON is a subset of YAML, so one parser reads both.
import { Document, isScalar, parseDocument, visit } from "yaml";
import { InputError, messageOf } from "../../../../data/input-error.ts";
import { counted } from "../../../../format/index.ts";

// Guards against huge files and alias bombs ("billion laughs"), far above what a real configuration needs.
const MAX_CHARACTERS = 100_000;
const MAX_ALIASES = 100;
const MAX_BYTES_PER_CHARACTER = 3;

export function checkTextLength(length: number): void {
  if (length > MAX_CHARACTERS)
    throw new InputError(
      `The configuration, with its defaults filled in, may have at most ${counted(MAX_CHARACTERS, "character")}. Shorten it, or check that this is the right file.`,
    );
}

/** Refuses a file before it is read. */
export const checkFileSize = (bytes: number): void => checkTextLength(bytes / MAX_BYTES_PER_CHARACTER);

/** PowerShell writes UTF-16 when a printed template is sent to a file. */
export const decodeConfigFile = (bytes: Uint8Array): string =>
  new TextDecoder(bytes[0] === 0xff && bytes[1] === 0xfe ? "utf-16le" : "utf-8").decode(bytes);

export function parseConfigText(text: string): unknown {
  checkTextLength(text.length);
  try {
    const document = parseDocument(text, { logLevel: "error" });
    const [problem] = [...document.errors, ...document.warnings];
    if (problem) throw problem;
    const settings: unknown = document.toJS({ maxAliasCount: MAX_ALIASES });
    // The parser's alias limit misses aliases of empty lists, and an alias inside its own anchor.
    let values = 0;
    JSON.stringify(settings, (_, value) => {
      if (++values > MAX_CHARACTERS) throw new RangeError("Excessive aliases");
      return value;
    });
    return settings;
  } catch (error) {
    const cause = messageOf(error).split("\n")[0].replace(/[:.]$/, "");
    throw new InputError(
      /^Excessive alias|circular|cyclic/i.test(cause)
        ? "The configuration's aliases repeat too much, or contain themselves. Write the values out."
        : `The configuration cannot be read as YAML or JSON. ${cause.slice(0, 200)}.`,
    );
  }
}

/** Lists of plain values take one line. */
function stringify(document: Document): string {
  visit(document, {
    Seq(_, list) {
      if (list.items.every(isScalar)) list.flow = true;
    },
  });
  return document.toString({ lineWidth: 0, flowCollectionPadding: false });
}

export const toYaml = (settings: object): string =>
  stringify(new Document(settings, { aliasDuplicateObjects: false }));

export type SettingPath = readonly (string | number)[];

/**
 * Changes one setting, or with undefined removes it. JSON stays JSON. YAML keeps its comments, unless it has
 * anchors, which are written out so that the change stays in one place.
 */
export function withSetting(text: string, path: SettingPath, value: unknown): string {
  const settings = parseConfigText(text);
  let document: Document = parseDocument(text);
  let hasAliases = false;
  visit(document, {
    Alias() {
      hasAliases = true;
    },
  });
  if (hasAliases) document = new Document(settings, { aliasDuplicateObjects: false });
  try {
    if (value !== undefined)
      document.setIn(path, typeof value === "object" ? document.createNode(value) : value);
    else if (document.hasIn(path)) document.deleteIn(path);
  } catch {
    throw new InputError(
      `${path.join(".")} cannot be set, as the configuration has a plain value in its way.`,
    );
  }
  return text.trimStart().startsWith("{")
    ? `${JSON.stringify(document.toJS(), null, 2)}\n`
    : stringify(document);
}
