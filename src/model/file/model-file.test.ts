import { readdirSync, readFileSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { fileOf, shop, shopConfig } from "../../automl/testing/tables.ts";
import { InputError, loadModel, predict, run, saveModel } from "../../index.ts";
import { models } from "../../ml/models/index.ts";
import { decodePlain } from "../../ml/plain-data.ts";
import { BROKEN_MODELS } from "../testing/broken-models.ts";
import { MODEL_FORMAT_VERSION } from "./index.ts";

const FIXTURES = new URL("../testing/fixtures/", import.meta.url);
const fixture = (path) => readFileSync(new URL(path, FIXTURES));
const versions = readdirSync(FIXTURES).filter((name) => /^v\d+$/.test(name));
const stored = versions.flatMap((version) =>
  Object.entries(JSON.parse(fixture(`${version}/expected.json`))).map(([name, expected]) => ({
    version,
    name,
    expected,
  })),
);

const { model } = await run(
  fileOf(shop()),
  shopConfig("tier", { models: ["HistGradientBoosting"], tune: false }),
);
const file = saveModel(model);

test("a saved and reopened model is the same model, and the same file again", async () => {
  const reopened = loadModel(file);
  expect(await predict(reopened, fileOf(shop(50, 2)))).toEqual(await predict(model, fileOf(shop(50, 2))));
  expect(reopened.info).toEqual(model.info);
  expect(saveModel(reopened)).toEqual(file);
});

test.each(stored)(
  "$name, saved in format $version, predicts as it did",
  async ({ version, name, expected }) => {
    const { values, probabilities, intervals } = await predict(
      loadModel(fixture(`${version}/${name}.tabfit`)),
      fileOf(fixture(`${version}/rows.csv`)),
    );
    const bounds = intervals ? [...intervals.low, ...intervals.high] : [];
    expect(probabilities?.flat() ?? [...values, ...bounds]).toEqual(
      expected.map((value) => expect.closeTo(value, 9)),
    );
  },
);

test("every model has a fixture, and so has the current format", () => {
  const kept = stored.map(({ name }) => name.split("-")[0]);
  expect(stored.map(({ version }) => version)).toContain(`v${MODEL_FORMAT_VERSION}`);
  expect(
    models
      .all()
      .map(({ name }) => name)
      .filter((name) => !kept.includes(name)),
  ).toEqual([]);
});

test("format 1 opens whole, can be saved again, and says why it cannot check drift", async () => {
  for (const { name } of stored.filter(({ version }) => version === "v1")) {
    const members = unzipSync(fixture(`v1/${name}.tabfit`));
    const held = decodePlain(strFromU8(members["model.json"]), members["arrays.bin"]);
    const whole = { ...held, info: { ...held.info, validation: null }, residuals: null, distributions: null };
    expect(isDeepStrictEqual(loadModel(fixture(`v1/${name}.tabfit`)), whole), name).toBe(true);
  }
  const old = loadModel(fixture("v1/Ensemble-greedy.tabfit"));
  expect(loadModel(saveModel(old))).toEqual(old);
  const { drift } = await predict(old, fileOf(shop(20, 2)));
  expect(drift).toEqual({ changes: [], unchecked: expect.stringContaining("saved before") });
});

test("the sketches that format 2 stored still show drift", async () => {
  const rows = Array.from({ length: 60 }, (_, at) => ({
    age: 20 + (at % 50),
    plan: "pro",
    city: "",
    joined: "",
  }));
  const { changes } = (await predict(loadModel(fixture("v2/Ridge-intervals.tabfit")), rows)).drift;
  expect(changes.map(({ column, kind }) => `${column} ${kind}`)).toEqual([
    "city missing",
    "joined missing",
    "plan categories",
  ]);
});

const rezipped = (name, change) => () => {
  const members = unzipSync(file);
  return zipSync({ ...members, [name]: change(members[name]) });
};

test.each([
  ...BROKEN_MODELS,
  ["a CSV", () => strToU8(shop()), /not a Tabfit model/],
  ["an empty file", () => new Uint8Array(0), /not a Tabfit model/],
  ["another zip", () => zipSync({ "a.txt": strToU8("a") }), /not a Tabfit model/],
  ["a truncated file", () => file.subarray(0, file.length / 2), /damaged/],
  ["a changed array", rezipped("arrays.bin", (bytes) => bytes.with(100, bytes[100] ^ 1)), /damaged/],
  [
    "a changed description",
    rezipped("model.json", (bytes) => strToU8(strFromU8(bytes).replace("gold", "bold"))),
    /damaged/,
  ],
  [
    "a newer format",
    rezipped("manifest.json", () => strToU8('{"format":"tabfit-model","version":99}')),
    /newer Tabfit \(format 99/,
  ],
  [
    "a plug-in's model",
    () =>
      saveModel({
        ...model,
        predictor: {
          ...model.predictor,
          members: [[{ ...model.predictor.members[0][0], estimator: { model: "Other" } }]],
        },
      }),
    /needs "Other"/,
  ],
])("%s is refused with its cause", (_name, make, message) => {
  expect(() => loadModel(make())).toThrow(InputError);
  expect(() => loadModel(make())).toThrow(message);
});
