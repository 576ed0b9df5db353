import { fileURLToPath } from "node:url";
import { expect } from "vitest";

const RULE = "This is public. Nothing may be removed or renamed; if an addition is meant, run vitest with -u";

/** Compares the lines with those in surface/NAME.txt. */
export function expectPinned(name, lines) {
  const path = fileURLToPath(new URL(`surface/${name}.txt`, import.meta.url));
  return expect(`${lines.join("\n")}\n`, RULE).toMatchFileSnapshot(path);
}

const isObject = (value) => typeof value === "object" && value !== null;

/** Pins a document's fields, and those of the objects in the fields named `nested`. */
export function expectPinnedFields(name, document, nested = []) {
  const inner = nested.flatMap((field) =>
    [document[field]]
      .flat()
      .filter(isObject)
      .flatMap((object) => Object.keys(object).map((key) => `${field}.${key}`)),
  );
  return expectPinned(`json/${name}`, [...new Set([...Object.keys(document), ...inner])].sort());
}
