// The installed `tabfit` does the main job, in a terminal and in the page that it serves.
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect } from "@playwright/test";
import { NOTICES_FILE } from "../licence-notices.ts";
import { execute, visit } from "./processes.ts";

const TABLE = resolve("public/samples/iris.csv");

export async function checkCommand(folder: string, tabfit: string): Promise<void> {
  const json = (...args: string[]) => JSON.parse(execute(folder, tabfit, ...args, "--json"));
  const result = json(
    "run",
    TABLE,
    ..."--target species --effort quick --out out --onnx --python".split(" "),
  );
  expect(result.verdict.kind).toBe("better");
  expect(result.artefacts).toEqual(expect.arrayContaining(["report.html", "leaderboard.xlsx", "python/"]));
  json("predict", "out/model.tabfit", TABLE, "--output", "predicted.json");
  const rows: Record<string, unknown>[] = JSON.parse(readFileSync(join(folder, "predicted.json"), "utf8"));
  expect(rows.filter(({ species, prediction }) => species === prediction).length).toBeGreaterThan(140);

  await visit(folder, [tabfit, "--port", "0"], async (page, url) => {
    await page.goto(url);
    await page.getByLabel("Choose a data file").setInputFiles(TABLE);
    await page.getByLabel("Target").selectOption("species");
    await page.getByRole("button", { name: "Run" }).click();
    await page
      .getByRole("status")
      .filter({ hasText: /^Finished/ })
      .waitFor();
    await expect(page.getByRole("table", { name: "Leaderboard" })).toContainText("Dummy");
    const notices = await (await fetch(url + NOTICES_FILE)).text();
    // One from the page, one from a worker alone, and the font.
    for (const name of ["react", "parquet-wasm", "@fontsource-variable/inter"])
      expect(notices).toContain(`\n${name} `);
  });
}
