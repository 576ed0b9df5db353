import { pathToFileURL } from "node:url";
import { findWebKitDriver, findXvfb } from "../scripts/browser.ts";
import type { App } from "./harness/app.ts";
import { trays } from "./harness/tables.ts";
import { BUILT_SITE, expect } from "./harness/test.ts";
import { button, test, type WebKitPage } from "./harness/webkit.ts";

test.skip(
  !process.env.CI && !(findWebKitDriver() && findXvfb()),
  "WebKitWebDriver or Xvfb is not installed. On Debian, install webkit2gtk-driver and xvfb.",
);

// Each test makes up to three whole runs.
test.describe.configure({ timeout: 360_000 });

const NEW_ROWS = trays(20, "new.csv", 2);
const TABLE = trays(80);
// All but the last column, which is a time.
const BOARD = "table[aria-label=Leaderboard] tbody td:not(:last-child)";

interface Result {
  board: (string | null)[];
  predictions: string;
}

async function mainJobInChromium(app: App, target: string): Promise<Result> {
  await app.open(TABLE);
  await app.target.selectOption(target);
  await app.run();
  const board = await app.page.locator(BOARD).allTextContents();
  expect(board.join()).toMatch(/RandomForest.*\d ± /);
  return { board, predictions: String((await app.predict(NEW_ROWS)).content) };
}

const go = (webkit: WebKitPage, screen: string): Promise<void> => webkit.click(`//a[@href='#/${screen}']`);

async function resultIn(webkit: WebKitPage): Promise<Result> {
  await webkit.find("//*[@role='status'][starts-with(., 'Finished') or starts-with(., 'Stopped')]");
  expect(await webkit.texts("[role=alert]")).toEqual([]);
  await go(webkit, "leaderboard");
  await webkit.find("//table[@aria-label='Leaderboard']");
  const board = await webkit.texts(BOARD);
  await go(webkit, "predict");
  await webkit.choose("Choose new rows", NEW_ROWS);
  return { board, predictions: String((await webkit.download("Download predictions")).content) };
}

async function mainJob(webkit: WebKitPage, name: string, target: string): Promise<Result> {
  await webkit.choose("Choose a data file", { ...TABLE, name });
  await webkit.find(`//h2[.='${name}']`);
  await webkit.select("Target", target);
  await webkit.click(button("Run"));
  return resultIn(webkit);
}

test("WebKit does the main job with Chromium's result, before and after the offline copy is stored", async ({
  app,
  gateway,
  webkit,
}) => {
  const expected = await mainJobInChromium(app, "sprouted");
  let allowServiceWorker = (): void => {};
  gateway.serviceWorkerGate = new Promise<void>((resolve) => {
    allowServiceWorker = resolve;
  });
  await webkit.goto(gateway.site);
  expect(await mainJob(webkit, "before.csv", "sprouted")).toEqual(expected);
  expect(await webkit.texts(".offline-badge")).toEqual([""]);

  // From here on, workers start from their own addresses, which is when WebKit would evaluate an imported entry twice.
  allowServiceWorker();
  await webkit.find("//*[.='Ready offline']");
  expect(gateway.refused).toEqual([]);
  gateway.isOffline = true;
  expect(await mainJob(webkit, "after.csv", "sprouted")).toEqual(expected);

  expect(await webkit.texts(".saving-notice")).toEqual([]);
  await webkit.reload();
  expect(await resultIn(webkit)).toEqual(expected);
  // A pool worker that asked the network would have failed, and been replaced without a trace on the page.
  expect(gateway.refused.filter((request) => !/service-worker|wllama|web-llm/.test(request))).toEqual([]);
});

test("WebKit does the main job in the single file, from file://", async ({ app, webkit }) => {
  const expected = await mainJobInChromium(app, "sun");
  await webkit.goto(pathToFileURL(`${BUILT_SITE}/index.html`).href);
  await webkit.find("//*[@role='alert'][contains(., 'open tabfit.html')]");
  await webkit.goto(pathToFileURL(`${BUILT_SITE}/tabfit.html`).href);
  expect(await mainJob(webkit, "trays.csv", "sun")).toEqual(expected);
  expect(await webkit.texts(".saving-notice")).toEqual([expect.stringContaining("cannot store experiments")]);
  await webkit.reload();
  await webkit.find("//*[@role='status'][starts-with(., 'Check the target')]");
  expect(await webkit.texts(".run-controls option:checked")).toContain("sun");
});
