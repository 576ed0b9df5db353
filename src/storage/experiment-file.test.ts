import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { InputError } from "../data/input-error.ts";
import { readBundleNotes, readPartBytes } from "./bundle.ts";
import { readExperimentFile, writeExperimentFile } from "./experiment-file.ts";
import { ExperimentsService } from "./service.ts";
import { readOutcome } from "./stored-run/outcome.ts";
import { pack } from "./stored-run/packing.ts";

vi.stubGlobal("isSecureContext", true);

const first = readFileSync(new URL("../../e2e/fixtures/v1.tabfit-experiment", import.meta.url));
const check = (file) => new ExperimentsService().importFile(file, false);

/** A file whose hashes are all right, though its content has been changed. */
async function rewritten(parts, changes = {}) {
  const bundle = await readExperimentFile(new Blob([first]));
  return writeExperimentFile({
    ...bundle,
    experiment: { ...bundle.experiment, ...changes },
    names: [...new Set([...bundle.names, ...Object.keys(parts)])].filter((name) => parts[name] !== null),
    read: async (name) => parts[name] ?? bundle.read(name),
  });
}

const firstOutcome = async () =>
  readOutcome(await readPartBytes(await readExperimentFile(new Blob([first])), "outcome"));

test("any changed byte, and any cut, is refused", async () => {
  await check(new Blob([first]));
  const place = fc.oneof(fc.nat(120), fc.nat(first.length - 1));
  await fc.assert(
    fc.asyncProperty(place, fc.integer({ min: 1, max: 255 }), async (at, flip) => {
      const changed = Uint8Array.from(first);
      changed[at] ^= flip;
      await expect(check(new Blob([changed]))).rejects.toThrow(InputError);
      await expect(check(new Blob([first.subarray(0, at)]))).rejects.toThrow(InputError);
    }),
    { seed: 1, numRuns: 30 },
  );
});

test("content is checked as well as hashes", async () => {
  const outcome = await firstOutcome();
  const { table } = (await readExperimentFile(new Blob([first]))).experiment;
  for (const parts of [
    { outcome: pack({ ...outcome, result: { ...outcome.result, leaderboard: "none" } }) },
    { outcome: null },
    { model: null },
    { [`piece/${outcome.folds[0]}`]: null },
    { [`file/${table.hash}`]: new Blob(["another,table"]) },
  ])
    await expect(check(await rewritten(parts))).rejects.toThrow("damaged or incomplete");
  const withPlugin = await rewritten({}, { config: { target: "sprouted", plugins: ["./code.js"] } });
  await expect(check(withPlugin)).rejects.toThrow('There is no setting "plugins"');
});

test("notes travel with it, and leave to send data does not", async () => {
  const value = { text: "<script>\n", ["__proto__"]: [1] };
  const config = { target: "sprouted", share: ["rows"] };
  const bundle = await readExperimentFile(await rewritten({ "note/card": pack({ value }) }, { config }));
  expect(JSON.stringify([...(await readBundleNotes(bundle))])).toBe(JSON.stringify([["card", value]]));
  expect(bundle.experiment.config).toEqual({ target: "sprouted" });
});

test("a result that lacks later fields gets stand-ins, and keeps fields that are unknown", async () => {
  const outcome = await firstOutcome();
  const { diagnosis: _diagnosis, llm: _llm, ...older } = outcome.result;
  const { result } = readOutcome(pack({ ...outcome, result: { ...older, later: 1 } }));
  expect(result).toMatchObject({ diagnosis: [], llm: { calls: 0 }, later: 1, best: outcome.result.best });
});
