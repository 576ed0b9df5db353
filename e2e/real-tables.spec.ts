import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "./harness/test.ts";

interface RealTable {
  file: string;
  target: string;
  task: "binary" | "multiclass" | "regression";
  rows: number;
  drop: string[];
}

const folder = process.env.TABFIT_DATA && join(process.env.TABFIT_DATA, "tables");
/** With an effort, every row is used. Without, untuned runs on samples of every other table keep the suite short. */
const effort = process.env.TABFIT_EFFORT;
const SAMPLE_ROWS = "1500";
const tables: RealTable[] = folder ? JSON.parse(readFileSync(join(folder, "index.json"), "utf8")) : [];
const TIMEOUT = 600_000;

test("there are 16 real tables to run", () => {
  test.skip(!folder, "Set TABFIT_DATA to the folder that holds tables/index.json.");
  expect(tables).toHaveLength(16);
});

for (const { file, target, task, rows, drop } of tables.filter((_, at) => effort || at % 2 === 0)) {
  test(`${file} runs to the end, and the winner beats the dummy`, async ({ app, page }) => {
    test.setTimeout(TIMEOUT);
    await app.fileInput.setInputFiles(join(folder ?? "", file));
    await expect(app.stat("Rows")).toHaveText(rows.toLocaleString("en-US"));
    await app.go("Setup");
    await app.target.selectOption(target);
    await app.field("Task").selectOption(task === "regression" ? "regression" : "classification");
    for (const name of drop) {
      const row = page.getByRole("row").filter({ has: page.getByRole("rowheader", { name, exact: true }) });
      await row.getByRole("checkbox").uncheck();
    }
    if (!effort) {
      await app.unfold("Validation");
      await app.enter("Stratified sample", SAMPLE_ROWS);
      await app.unfold("Tuning");
      await app.field("Tune the best models").uncheck();
    }
    await app.unfold("Effort and limits");
    await app.field("Effort").selectOption(effort ?? "quick");
    await app.runButton.click();
    await app.finished(TIMEOUT);
    await expect(app.heading("Beats guessing")).toBeVisible();
    await expect(app.leaderboard.getByText("Failed", { exact: true })).toHaveCount(0);
  });
}
