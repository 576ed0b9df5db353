import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { loadModel, saveModel } from "../model/file/index.ts";
import { packModelFile } from "./pack-model.ts";

const model = loadModel(readFileSync("src/model/testing/fixtures/v1/Ensemble-greedy.tabfit"));

test("a model that is packed in pieces opens as the same model", async () => {
  const parts = await packModelFile(model, 1000);
  expect(parts.length).toBeGreaterThan(1);
  expect(loadModel(new Uint8Array(Buffer.concat(parts)))).toEqual(model);
});

test("a small model is the file that the page writes", async () => {
  expect(await packModelFile(model)).toEqual([saveModel(model)]);
});
