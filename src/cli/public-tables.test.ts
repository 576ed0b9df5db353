import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { workspace } from "./testing/tabfit.ts";

const data = process.env.TABFIT_DATA;
const { json } = workspace();

describe.skipIf(!data)("--models all", () => {
  test.each(["titanic.csv", "dry_bean.csv", "ames_house_prices.csv"])(
    "finishes on %s with no failed row",
    { timeout: 400_000 },
    async (file) => {
      const { target } = JSON.parse(readFileSync(join(data, "tables", "index.json"), "utf8")).find(
        (table) => table.file === file,
      );
      const flags = ["--target", target, "--models", "all", "--no-tune", "--folds", "2", "--effort", "quick"];
      const { leaderboard, verdict } = await json("run", join(data, "tables", file), ...flags);
      expect(leaderboard.filter(({ status }) => status === "failed")).toEqual([]);
      expect(leaderboard.filter(({ status }) => status === "ok").length).toBeGreaterThan(25);
      expect(verdict.kind).toBe("better");
    },
  );
});
