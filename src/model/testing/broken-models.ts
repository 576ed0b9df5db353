// Model files that must be refused, each with the message that it earns.
import { readFileSync } from "node:fs";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { digest } from "../../math/hash.ts";
import { MODEL_FORMAT_VERSION } from "../file/index.ts";

const fixture = (path) => readFileSync(new URL(`./fixtures/${path}.tabfit`, import.meta.url));

/** With digests that match, as a faulty writer would leave them. `change` gets the JSON and the arrays' bytes. */
export function rewritten(path, change) {
  const members = unzipSync(fixture(path));
  const manifest = JSON.parse(strFromU8(members["manifest.json"]));
  const [model, bytes] = [JSON.parse(strFromU8(members["model.json"])), members["arrays.bin"]];
  const text = strToU8(change(model, bytes, manifest) ?? JSON.stringify(model));
  const digests = [digest(text), digest(bytes)];
  return zipSync({
    ...members,
    "model.json": text,
    "manifest.json": strToU8(JSON.stringify({ ...manifest, digests })),
  });
}

const edited = (path, change) => () => rewritten(path, (...parts) => void change(...parts));
const RIDGE = "v2/Ridge-intervals";

function loopFirstTree(model, bytes) {
  const [, offset] = /"nodes":\{"\$array":"i32","offset":(\d+)/.exec(JSON.stringify(model));
  // The root sends every row left, to itself.
  bytes.set(new Uint8Array(Int32Array.of(0, 255, 0).buffer), Number(offset));
}

export const BROKEN_MODELS = [
  ["half a file", () => fixture(RIDGE).subarray(0, 2000), /damaged/],
  [
    "the next format",
    edited(RIDGE, (_model, _bytes, manifest) =>
      Object.assign(manifest, { version: MODEL_FORMAT_VERSION + 1 }),
    ),
    /newer Tabfit/,
  ],
  ["a tree with a loop", edited("v1/RandomForest-regression", loopFirstTree), /damaged/],
  [
    "a verdict that is no text",
    edited(RIDGE, ({ info }) => Object.assign(info.verdict, { sentence: {} })),
    /damaged/,
  ],
  ["a column without its sketch", edited(RIDGE, ({ distributions }) => distributions.pop()), /damaged/],
  [
    "errors that are no numbers",
    edited(RIDGE, ({ residuals }) => Object.assign(residuals, { quantiles: "x" })),
    /damaged/,
  ],
  ["endless nesting", () => rewritten(RIDGE, () => `${"[".repeat(1e5)}${"]".repeat(1e5)}`), /damaged/],
  ["an empty format 1", () => rewritten("v1/Ridge-regression", () => "null"), /damaged/],
  [
    "the same bytes as many arrays",
    edited(RIDGE, (model, { length }) =>
      Object.assign(model, { more: Array(1000).fill({ $array: "u8", offset: 0, length }) }),
    ),
    /damaged/,
  ],
  [
    "code for a model's name",
    edited(RIDGE, ({ predictor }) =>
      Object.assign(predictor.members[0][0].estimator, { model: "data:text/javascript,throw 1" }),
    ),
    /needs "data:text/,
  ],
];
