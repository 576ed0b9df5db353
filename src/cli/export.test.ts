import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { toOnnx } from "../export/onnx/index.ts";
import { loadModel } from "../model/file/index.ts";
import { expectPinnedFields } from "../testing/pinned.ts";
import { workspace } from "./testing/tabfit.ts";

const { folder, tabfit, json } = workspace();
const fixture = (name) => resolve(`src/model/testing/fixtures/v1/${name}.tabfit`);

test("export writes a saved model as ONNX, and lists its inputs", async () => {
  const model = fixture("MLP-classification");
  const exported = await json("export", model, "--output", "new/model.onnx");
  await expectPinnedFields("export", exported, ["inputs"]);
  expect(exported).toMatchObject({
    inputs: [
      { name: "age", form: "number" },
      { name: "plan", form: "text" },
    ],
    outputs: ["prediction", "probabilities"],
    classes: ["bronze", "gold", "silver"],
  });
  const expected = await toOnnx(loadModel(readFileSync(model))).arrayBuffer();
  expect(readFileSync(join(folder, "new/model.onnx"))).toEqual(Buffer.from(expected));
});

test.each([
  ["LabelSpreading-classification", "refused.onnx", /LabelSpreading cannot be exported.*another row/],
  ["Ridge-regression", "refused.csv", /End it in \.onnx/],
])("export of %s to %s is refused, and writes nothing", async (name, output, message) => {
  const refusal = await tabfit("export", fixture(name), "--output", output);
  expect(refusal).toMatchObject({ code: 2, stderr: expect.stringMatching(message) });
  expect(existsSync(join(folder, output))).toBe(false);
});
