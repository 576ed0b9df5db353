import { expect, test } from "vitest";
import { workspace } from "../../../cli/testing/tabfit.ts";
import { expectPinnedFields } from "../../../testing/pinned.ts";

const { tabfit, json, read, write } = workspace();

test("a printed template writes tables, and its config.yaml writes them again", async () => {
  const { stdout } = await tabfit("simulate", "retail", "--print", "--entities", "20");
  expect(stdout).toContain("# Each curve");
  write("mine.yaml", stdout);
  const first = await json("simulate", "mine.yaml", "--out", "a");
  await expectPinnedFields("simulate", first, ["files", "truth"]);
  expect(first).toMatchObject({ valid: true, truth: { target: "sales" }, warnings: [] });
  expect(first.files).toContainEqual({
    name: "fct_trade.csv",
    rows: 20 * 52,
    bytes: read("a/fct_trade.csv").length,
  });

  const [printed, , overwriting, unknown] = await Promise.all([
    json("simulate", "mine.yaml", "--print"),
    json("simulate", "a/config.yaml", "--out", "b"),
    tabfit("simulate", "a/config.yaml", "--out", "a", "--seed", "1"),
    tabfit("simulate", "retial", "--out", "c"),
  ]);
  await expectPinnedFields("simulate-print", printed);
  for (const { name } of first.files) expect(read(`b/${name}`)).toBe(read(`a/${name}`));
  expect(overwriting).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("write over the configuration"),
  });
  expect(unknown).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("subscriptions, retail, education"),
  });
});
