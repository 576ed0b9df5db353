import { readFile, rm, writeFile } from "node:fs/promises";
import type { BrowserContext } from "@playwright/test";
import { expectAccessible } from "./harness/access.ts";
import { App } from "./harness/app.ts";
import { storeDiscoveryWork } from "./harness/discovery-work.ts";
import { countStored, createFirstDatabase, type Dump, dumpDatabase } from "./harness/storage.ts";
import { type TestFile, trays } from "./harness/tables.ts";
import { expect, test } from "./harness/test.ts";

const NOTHING = { experiments: 0, files: 0, looks: 0, parts: 0 };
const NEW_ROWS = trays(12, "new.csv", 2);

const fixture = (name: string): Promise<Buffer> => readFile(new URL(`fixtures/${name}`, import.meta.url));
const firstFile = async (): Promise<TestFile> => ({
  name: "v1.tabfit-experiment",
  content: await fixture("v1.tabfit-experiment"),
});

const listed = ({ page }: App) => page.getByRole("list", { name: "Saved experiments" }).getByRole("listitem");
const notice = ({ page }: App) => page.locator(".saving-notice");
/** All but the last column, which is a time. */
const scoresOn = (app: App) => app.leaderboard.locator("tbody td:not(:last-child)").allTextContents();

async function newTab(context: BrowserContext, address: string): Promise<App> {
  const page = await context.newPage();
  await page.goto(address);
  return new App(page);
}

/** From now on, each table's worker runs `script` before its own code. */
async function tamper(context: BrowserContext, script: () => string): Promise<void> {
  await context.route("**/table.worker-body-*.js", async (route) => {
    const body = script() + (await (await route.fetch()).text());
    await route.fulfill({ body, contentType: "text/javascript" });
  });
}

/** Does something to a pool worker, `this`, in place of sending it the first few jobs of a model. */
const inPlaceOf = (model: string, jobs: number, action: string): string => `{
  const { postMessage } = Worker.prototype;
  let left = ${jobs};
  Worker.prototype.postMessage = function (message, ...rest) {
    if (message.argumentList?.[0]?.value?.pipeline?.model === "${model}" && left-- > 0) { ${action} }
    else postMessage.call(this, message, ...rest);
  };
}`;

async function setUpOnOneWorker(app: App): Promise<void> {
  await app.open(trays(120));
  await app.pickModels("GaussianNB", "RandomForest");
  await app.unfold("Effort and limits");
  await app.enter("Workers", "1");
}

async function outOfFold(app: App, model: string): Promise<TestFile> {
  await app.go("Leaderboard");
  await app.button(model).click();
  return app.download("Out-of-fold predictions");
}

test("experiments outlast a reload, and can be renamed, compared, moved and deleted", async ({
  app,
  page,
  context,
  site,
}, info) => {
  const path = info.outputPath("trays.csv");
  await writeFile(path, trays(120).content);
  await app.fileInput.setInputFiles(path);
  await expect(app.heading("trays.csv")).toBeVisible();
  await app.pickModels("GaussianNB", "DecisionTree");
  await app.field("Method").selectOption("voting");
  await app.unfold("Effort and limits");
  await app.enter("Time budget", "60");
  await app.run();
  const owner = async (tab: App) => {
    await tab.go("Export");
    await tab.page.getByRole("radio", { name: "Model card", exact: true }).check();
    await tab.unfold("Fill in the card");
    return tab.field("Owner");
  };
  await (await owner(app)).fill("The nursery");
  await app.field("Owner").blur();
  await expect(page.locator(".artefact-preview")).toContainText("The nursery");
  const seen = async (tab: App) => {
    await tab.go("Leaderboard");
    await tab.finished();
    await expect(tab.stat("ROC AUC")).toBeVisible();
    const shown = await tab.page.locator(".verdict, table").allTextContents();
    return [shown, await outOfFold(tab, "Ensemble"), await tab.predict(NEW_ROWS)];
  };
  const before = await seen(app);
  await rm(path);
  await page.reload();
  expect(await seen(app)).toEqual(before);

  await test.step("the holdout remembers its looks, even when the file is opened anew", async () => {
    await app.train(trays(120, "copy.csv"), "KNeighbors");
    await expect(app.stat("Looks at the holdout")).toHaveText("2");
    await app.go("Experiments");
    await expect(listed(app)).toHaveCount(2);
    expect(await countStored(page)).toMatchObject({ experiments: 2, files: 1 });
  });

  const other = await newTab(context, `${site}#/experiments`);
  const name = "<b>Run</b> the target";
  await listed(app).last().getByRole("button", { name: "Rename" }).click();
  await app.enter("Name", name);
  await expect(other.heading(name)).toBeVisible();
  for (const fixed of [app.target, app.runButton, app.status]) await expect(fixed).toHaveCount(1);

  for (const box of await app.field("Compare").all()) await box.check();
  const compared = (label: string) =>
    app
      .rowsIn("Comparison")
      .filter({ has: page.getByRole("rowheader").and(page.getByText(label, { exact: true })) })
      .getByRole("cell");
  await expect(compared("models")).toHaveText(["KNeighbors", /GaussianNB/]);
  await expect(compared("KNeighbors")).toHaveText([/^0\.\d+ ± /, "–"]);
  await expect(compared("seed")).toHaveCount(0);
  await page.setViewportSize({ width: 390, height: 800 });
  await expectAccessible(page);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(390);

  const remove = async (button: string): Promise<void> => {
    await app.button(button).first().click();
    await app.button("Delete for good").click();
  };
  await remove("Delete");
  await expect(listed(other)).toHaveCount(1);
  const file = await app.download("Download");
  await remove("Delete");
  await expect(other.heading("No experiment is saved")).toBeVisible();
  expect(await countStored(page)).toEqual(NOTHING);

  await other.drop(file);
  await expect(other.leaderboard).toBeVisible();
  expect(await seen(other)).toEqual(before);
  await expect(await owner(other)).toHaveValue("The nursery");
  await expect(app.heading(name)).toBeVisible();

  await storeDiscoveryWork(page);
  await app.go("Discovery");
  await expect(app.rowsIn("Model-labelled values")).toHaveCount(1);
  await app.go("Experiments");
  await remove("Delete all");
  await expect(app.heading("No experiment is saved")).toBeVisible();
  expect(await countStored(page)).toEqual(NOTHING);
  await expect.poll(() => countStored(page, "tabfit-discovery")).toEqual({ schema: 0, jobs: 0, filled: 0 });
  await app.go("Discovery");
  await expect(app.heading("Discovery")).toBeVisible();
  await expect(app.rowsIn("Model-labelled values")).toHaveCount(0);
});

test("a run resumes after a reload or a crash, but not while another tab has it", async ({
  app,
  page,
  context,
  site,
}) => {
  await setUpOnOneWorker(app);
  await app.run();
  const expected = [await scoresOn(app), await app.predict(NEW_ROWS)];

  let stalls = true;
  await tamper(context, () => (stalls ? inPlaceOf("RandomForest", 1, "") : ""));
  const stall = async (tab: App): Promise<void> => {
    stalls = true;
    const { parts } = await countStored(tab.page);
    await tab.go("Start");
    await setUpOnOneWorker(tab);
    await tab.runButton.click();
    // The five folds of the two models before it.
    await expect.poll(async () => (await countStored(tab.page)).parts).toBeGreaterThanOrEqual(parts + 10);
    stalls = false;
  };
  const expectResumed = async (tab: App, reused: RegExp): Promise<void> => {
    await expect(tab.leaderboard).toBeVisible();
    await tab.finished();
    await expect(tab.page.getByText(/fits made/)).toHaveText(reused);
    expect([await scoresOn(tab), await tab.predict(NEW_ROWS)]).toEqual(expected);
  };

  await stall(app);
  const opened = context.waitForEvent("page");
  // Like a duplicated tab, it begins with a copy of what this tab remembers.
  await page.evaluate(() => void open(location.href));
  const twin = new App(await opened);
  await expect(notice(twin)).toContainText("Another tab has taken this experiment");
  await twin.go("Experiments");
  await expect(listed(twin).first()).toContainText("In another tab");
  await twin.page.close();
  // An edit made during the run comes back too, but does not reach the resumed run.
  await app.go("Setup");
  await app.field("Use column 1").uncheck();
  await page.reload();
  await expectResumed(app, /, 10 reused/);
  await app.go("Setup");
  await expect(app.field("Use column 1")).not.toBeChecked();
  await app.field("Use column 1").check();

  await stall(app);
  const crashed = page.waitForEvent("crash");
  (await context.newCDPSession(page)).send("Page.crash").catch(() => {});
  await crashed;
  const later = await newTab(context, site);
  // To the stored job results, a worker of another name is another engine.
  await tamper(
    context,
    () => `Object.defineProperty(self, "location", { value: new URL("next.js", location.href) });`,
  );
  await later.button("Resume").click();
  await expectResumed(later, /^\d+ fits made\.$/);
  expect(await countStored(later.page)).toMatchObject({ experiments: 3 });
});

test("a dead worker is replaced, and its job is tried once more", async ({ app, context }) => {
  // One worker does the five folds in turn, so two deaths are those of one job.
  const kill = "console.info('killed'); this.terminate();";
  await tamper(context, () => inPlaceOf("GaussianNB", 1, kill) + inPlaceOf("RandomForest", 2, kill));
  let deaths = 0;
  context.on("console", (message) => message.text() === "killed" && deaths++);
  await setUpOnOneWorker(app);
  await app.run();
  expect(deaths).toBe(3);
  await expect(app.row("GaussianNB")).toContainText("Winner");
  await expect(app.row("RandomForest")).toContainText("Its worker stopped twice");
});

test("when storage is full, the run goes on in memory and can still be exported", async ({
  app,
  page,
  context,
  site,
}) => {
  const session = await context.newCDPSession(page);
  await session.send("Storage.overrideQuotaForOrigin", { origin: new URL(site).origin, quotaSize: 1 });
  await app.train(trays(80), "GaussianNB");
  await expect(notice(app)).toContainText("storage is full");
  const scores = await scoresOn(app);
  await app.go("Experiments");
  await app.choose(await app.download("Download the open result"), "Open an experiment file");
  await expect(app.leaderboard).toBeVisible();
  await expect(notice(app)).toContainText("storage is full");
  expect(await scoresOn(app)).toEqual(scores);
});

test("when storage is unavailable, the run goes on in memory", async ({ app, context }) => {
  await tamper(context, () => `indexedDB.open = () => { throw new DOMException("", "SecurityError"); };`);
  await app.train(trays(80), "GaussianNB");
  await expect(notice(app)).toContainText("storage is unavailable");
  await expect(app.page.getByRole("link", { name: "Not saving" })).toBeVisible();
});

test("with saving off, nothing is stored", async ({ app, page }) => {
  await app.field("Save experiments in this browser").uncheck();
  await page.reload();
  await app.train(trays(80), "GaussianNB");
  await app.choose(await firstFile());
  await expect(page.getByText("of sprouted in first.csv")).toBeVisible();
  await expect(page.getByRole("link", { name: "Not saving" })).toBeVisible();
  expect(await countStored(page)).toEqual(NOTHING);
});

test("the first database and the first file open whole; bad files are refused", async ({
  page,
  site,
  traces: _,
}) => {
  await createFirstDatabase(page, site, JSON.parse(String(await fixture("database-v1.json"))));
  await page.goto(site);
  const app = new App(page);
  const expected = JSON.parse(String(await fixture("v1-expected.json")));
  const expectWhole = async (): Promise<void> => {
    await expect(page.getByText(expected.verdict, { exact: true })).toBeVisible();
    await app.unfold("Event log");
    await expect(page.getByText(expected.logLine)).toBeVisible();
    expect(String((await outOfFold(app, "GaussianNB")).content)).toBe(expected.outOfFold);
    expect(String((await app.predict(NEW_ROWS)).content)).toBe(expected.predictions);
  };
  await app.button("Open").click();
  await expectWhole();
  // Its result lacks fields that were added later.
  for (const screen of ["Tuning", "Ensemble", "Diagnosis", "Inspect", "Export"]) {
    await app.go(screen);
    await expect(app.heading(screen)).toBeVisible();
    await expect(page.locator(".waiting")).toHaveCount(0);
    await expect(page.getByText("could not be drawn")).toHaveCount(0);
  }
  await app.download("Download all as a zip");
  const file = await firstFile();
  await app.drop(file);
  await expectWhole();

  const before = await dumpDatabase(page);
  const bytes = Buffer.from(file.content);
  for (const [content, message] of [
    [bytes.subarray(0, -1), "damaged or incomplete"],
    [Buffer.concat([Buffer.from("tabfit-experiment 2"), bytes.subarray(19)]), "saved by a newer Tabfit"],
    ["<script>alert(1)</script>", "not a Tabfit experiment"],
  ] as const) {
    await app.choose({ name: file.name, content });
    await expect(app.alert).toContainText(message);
  }
  await expect(app.status).toHaveText(/^Finished/);
  expect(await dumpDatabase(page)).toEqual(before);
});

test("a newer database is left as it is", async ({ page, site, traces: _ }) => {
  const newer = { future: [["key", { kept: true }]] } satisfies Dump;
  await createFirstDatabase(page, site, newer, 1000);
  await page.goto(`${site}#/experiments`);
  await expect(page.getByText("saved by a newer Tabfit")).toBeVisible();
  const app = new App(page);
  await app.train(trays(80), "GaussianNB");
  await expect(notice(app)).toContainText("saved by a newer Tabfit");
  expect(await dumpDatabase(page)).toEqual(newer);
});
