import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { findFirefox } from "../scripts/browser.ts";
import { chooseFile, launchFirefox, runDetached } from "./harness/firefox.ts";
import { test } from "./harness/gateway.ts";
import { HOLD_SERVICE_WORKER } from "./harness/late-service-worker.ts";
import { trays } from "./harness/tables.ts";
import { expect } from "./harness/test.ts";

test.skip(
  !process.env.CI && !findFirefox(),
  "Firefox is not installed. Put it on the PATH, or set FIREFOX_PATH.",
);

const [TABLE, NEW_ROWS] = [trays(80), trays(20, "new.csv", 2)];
// All but the last column, which is a time.
const BOARD = "table[aria-label=Leaderboard] tbody td:not(:last-child)";
const PATIENT = { timeout: 120_000 };

test("Firefox does the main job with Chromium's result, offline on a first visit, and reopens it", async ({
  app,
  gateway,
}, info) => {
  await app.open(TABLE);
  await app.target.selectOption("soil");
  await app.run();
  const board = await app.page.locator(BOARD).allTextContents();
  const predictions = await app.predict(NEW_ROWS);
  expect(board.join()).toMatch(/RandomForest.*\d\.\d{3} ± /);

  mkdirSync(info.outputDir, { recursive: true });
  for (const { name, content } of [TABLE, NEW_ROWS]) writeFileSync(info.outputPath(name), content);
  const firefox = await launchFirefox(gateway.origin, info.outputDir);
  try {
    let [page] = await firefox.pages();
    const textsOf = (selector: string) => page.$$eval(selector, (all) => all.map((each) => each.textContent));
    const errors: string[] = [];
    const watchErrors = (): void => {
      page.on("pageerror", (error) => errors.push(String(error)));
      page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
    };

    watchErrors();
    await page.evaluateOnNewDocument(HOLD_SERVICE_WORKER);
    await page.goto(gateway.site);
    await chooseFile(page, "Choose a data file", info.outputPath(TABLE.name));
    await page.locator("select:has(option[value=soil])").fill("soil");
    // The table's worker is older than the service worker, and starts the others only now.
    await page.evaluate("letRegister()");
    await expect.poll(() => textsOf("body"), PATIENT).toEqual([expect.stringContaining("Ready offline")]);
    gateway.isOffline = true;
    page = await runDetached(page);
    watchErrors();
    expect(await textsOf("[role=status]")).toEqual([expect.stringMatching(/^Finished in/)]);
    expect(await textsOf(BOARD)).toEqual(board);
    await expect.poll(() => textsOf(".plot-container .ytick")).toContain("RandomForest");

    await page.reload();
    await expect.poll(() => textsOf(BOARD)).toEqual(board);

    await page.locator("nav a[href='#/predict']").click();
    await chooseFile(page, "Choose new rows", info.outputPath(NEW_ROWS.name));
    await page.locator("::-p-xpath(//button[.='Download predictions'])").click();
    const download = info.outputPath(predictions.name);
    await expect
      .poll(() => existsSync(download) && readFileSync(download, "utf8"))
      .toBe(String(predictions.content));
    // Going offline may cut short the storing of the language models' runtimes.
    expect(errors.filter((error) => !/Failed to load .*(wllama|web-llm)/.test(error))).toEqual([]);
  } finally {
    // The session that launched it has ended, so it cannot be asked to close.
    firefox.process()?.kill("SIGKILL");
  }
});
