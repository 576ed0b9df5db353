import { readdirSync, readFileSync } from "node:fs";
import type { RequestListener } from "node:http";
import { pathToFileURL } from "node:url";
import { test as base, expect, type Page } from "@playwright/test";
import sirv from "sirv";
import { sampleFiles } from "../src/data/testing/sample-files.ts";
import { expectAccessible } from "./harness/access.ts";
import { App } from "./harness/app.ts";
import { serve } from "./harness/loopback.ts";
import { rowsOf, trays } from "./harness/tables.ts";
import { BUILT_SITE, SUB_PATH, test as siteTest } from "./harness/test.ts";

const test = base.extend<{ errors: string[] }>({
  serviceWorkers: "allow",
  errors: [
    async ({ context }, use) => {
      const errors: string[] = [];
      context.on("console", (message) => message.type() === "error" && errors.push(message.text()));
      context.on("weberror", (error) => errors.push(error.error().message));
      await use(errors);
      expect(errors).toEqual([]);
    },
    { auto: true },
  ],
});

/** A later release has its assets in another folder, and the first one's are gone. Nothing may be cached by HTTP. */
function host(state: { folder: string; refused?: RegExp }): RequestListener {
  const files = sirv(BUILT_SITE, {
    setHeaders: (response) => response.setHeader("cache-control", "no-store"),
  });
  return (request, response) => {
    const { folder, refused } = state;
    const path = request.url?.slice(SUB_PATH.length).split("?")[0] || "index.html";
    if (refused?.test(path) || (path.startsWith("assets/") && folder !== "assets"))
      return response.writeHead(404).end();
    if (path === "index.html" || path === "service-worker.js") {
      const text = readFileSync(`${BUILT_SITE}/${path}`, "utf8")
        .replaceAll("assets/", `${folder}/`)
        .replaceAll('"revision":"', `"revision":"${folder}`);
      const type = path === "index.html" ? "text/html" : "text/javascript";
      return response.writeHead(200, { "content-type": type, "cache-control": "no-store" }).end(text);
    }
    request.url = `/${path.replace(`${folder}/`, "assets/")}`;
    return files(request, response);
  };
}

function storedPaths(page: Page): Promise<string[]> {
  return page.evaluate(async () => {
    const cache = await caches.open((await caches.keys())[0]);
    return (await cache.keys()).map(({ url }) => new URL(url).pathname);
  });
}

async function openFormats(app: App, endings: string[]): Promise<void> {
  const files = await sampleFiles();
  for (const ending of endings) {
    const [{ name, bytes, rows }] = files.filter((file) => file.name.endsWith(ending));
    await app.open({ name, content: bytes });
    await expect(app.stat("Rows")).toHaveText(String(rows));
  }
}

async function doMainJob(app: App): Promise<void> {
  await app.open(trays(80));
  await expect(app.chart("Rows in each class")).toBeVisible();
  await app.button("Chart data and downloads").first().click();
  expect(String((await app.download("Download PNG")).content)).toMatch(/^.PNG/);
  await app.button("Close").click();
  await app.pickModels("HistGradientBoosting");
  await app.run();
  await expect(app.row("HistGradientBoosting")).toContainText("Winner");
  expect(rowsOf(await app.predict(trays(10, "new.csv", 2)))).toHaveLength(11);
}

test("after one visit, the main job works with the server gone", async ({ page, errors }) => {
  const app = new App(page);
  const state: Parameters<typeof host>[0] = { folder: "assets", refused: /wllama/ };
  let site = "";
  await serve(host(state), async (origin) => {
    site = origin + SUB_PATH;
    await page.goto(site);
    await expect(page.getByText("Ready offline")).toBeVisible();
    await expect(page.getByText("language models could not be stored")).toBeVisible();
    for (const error of errors.splice(0)) expect(error).toContain("404");
    state.refused = undefined;
    await app.button("Store the rest").click();
    await expect(page.getByText("So are the engines for language models")).toBeVisible();
    const devtools = await page.context().newCDPSession(page);
    const { manifest } = await devtools.send("Page.getAppManifest");
    expect(manifest).toMatchObject({ name: "Tabfit", startUrl: site, scope: site });
  });
  await expect(fetch(site)).rejects.toThrow();
  const built = readdirSync(BUILT_SITE, { recursive: true, encoding: "utf8" })
    .filter((path) => path.includes(".") && !["tabfit.html", "service-worker.js"].includes(path))
    .map((path) => SUB_PATH + path.replaceAll("\\", "/"));
  expect((await storedPaths(page)).sort()).toEqual(built.sort());

  // Both the tab that made the visit and a fresh load.
  await openFormats(app, [".parquet"]);
  await page.goto(`${site}?from=a-bookmark`);
  await expect(page.getByText("Ready offline")).toBeVisible();
  await app.button("Iris").click();
  await expect(app.stat("Rows")).toHaveText("150");
  await doMainJob(app);
});

test("an update waits for a run in another tab, which keeps its own version", async ({ page, context }) => {
  const state = { folder: "assets" };
  const versionOf = (tab: Page) => tab.locator("script[src]").getAttribute("src");
  await serve(host(state), async (origin) => {
    const running = new App(page);
    await page.goto(origin + SUB_PATH);
    await expect(page.getByText("So are the engines for language models")).toBeVisible();
    await running.button("Bird strikes").click();
    await expect(running.target).toHaveValue("Damaged");
    await running.go("Setup");
    await running.unfold("Effort and limits");
    await running.enter("Workers", "1");
    await running.runButton.click();

    state.folder = "next";
    const other = new App(await context.newPage());
    await other.page.goto(origin + SUB_PATH);
    await other.page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
    await expect(page.getByText("A new version of Tabfit is ready")).toBeVisible();
    await other.button("Update").click();
    await expect(other.page.getByText("will update as soon as")).toBeVisible();
    await expectAccessible(other.page, ".masthead");
    // Twice as long as an idle app takes to go ahead.
    await page.waitForTimeout(1500);
    expect(await versionOf(other.page)).toContain("assets/");

    await running.button("Cancel").click();
    await expect(running.status).toHaveText(/^Finished early/);
    await expect(other.page.locator('script[src*="next/"]')).toBeAttached();
    await expect(other.page.getByText("So are the engines for language models")).toBeVisible();
    await expect(page.getByText("Another tab has moved to a new version")).toBeVisible();
    await running.go("Language model");
    await expect(running.heading("Connection")).toBeVisible();
    expect(await versionOf(page)).toContain("assets/");

    await page.close();
    await other.page.reload();
    await expect(other.page.getByText("Ready offline")).toBeVisible();
    expect((await storedPaths(other.page)).filter((path) => path.includes("/assets/"))).toEqual([]);
  });
});

test("the single file does the main job from file://, and asks for nothing", async ({ page, context }) => {
  const app = new App(page);
  const requests: string[] = [];
  context.on("request", (request) => /^(blob|data):/.test(request.url()) || requests.push(request.url()));
  const address = pathToFileURL(`${BUILT_SITE}/tabfit.html`).href;
  await page.goto(address);
  const policy = await page.locator('meta[http-equiv="Content-Security-Policy"]').getAttribute("content");
  expect(policy).toMatch(/^default-src 'none'; script-src blob: 'wasm-unsafe-eval'( 'sha256-\S+'){2};/);
  await app.unfold("From a URL");
  await app.enter("Address of the file", `https://school.example/${FIRST_LINK}`);
  await expect(app.target).toHaveValue("species");
  await app.go("Language model");
  await app.field("A GGUF file").check();
  await expect(page.getByText("The single file leaves out")).toBeVisible();
  await expect(app.button("Switch on")).toBeDisabled();
  await openFormats(app, [".parquet", ".xlsx", ".sqlite", ".feather"]);
  await doMainJob(app);
  await page.reload();
  await expect(app.status).toHaveText(/^Finished in/);
  expect(new Set(requests.map((url) => url.split("#")[0]))).toEqual(new Set([address]));
});

/** As version 1 wrote it: Iris, with the seed 7. */
const FIRST_LINK = "#/open/1/iris/eyJ0YXJnZXQiOiJzcGVjaWVzIiwic2VlZCI6N30";

siteTest(
  "a link gives a fresh browser the same leaderboard",
  async ({ app, page, context, browser, site }) => {
    const boardOf = async (each: App): Promise<string[]> => {
      await each.run();
      // All but the last column, which is a time.
      return each.leaderboard.locator("tbody td:not(:last-child)").allTextContents();
    };
    await context.grantPermissions(["clipboard-read", "clipboard-write"]);
    await page.goto(site + FIRST_LINK);
    await expect(page).toHaveURL(`${site}#/setup`);
    await app.target.selectOption({ index: 0 });
    await app.pickModels("Ridge", "DecisionTree");
    await app.button("Copy link").click();
    await expect(app.heading("Link copied")).toBeVisible();
    await expectAccessible(page, "dialog");
    const link = await page.evaluate(() => navigator.clipboard.readText());
    expect(JSON.parse(Buffer.from(link.split("/").at(-1) ?? "", "base64url").toString()).seed).toBe(7);
    await app.button("Done").click();
    const board = await boardOf(app);
    expect((await app.models()).sort()).toEqual(["DecisionTree", "Dummy", "Ridge"]);

    const fresh = await browser.newContext();
    const student = new App(await fresh.newPage());
    await student.page.goto(link);
    expect(await boardOf(student)).toEqual(board);
    await fresh.close();

    const settings = (given: object): string => Buffer.from(JSON.stringify(given)).toString("base64url");
    for (const [bad, message] of [
      [link.slice(0, -9), "cut short"],
      [`${site}#/open/1/tulips/${settings({ target: "species" })}`, 'no sample "tulips"'],
      [`${site}#/open/1/iris/${settings({ target: "colour" })}`, '"colour"'],
    ]) {
      await page.goto(bad);
      await expect(app.alert).toContainText(message);
    }
    await app.go("Leaderboard");
    await expect(app.row("Ridge")).toBeVisible();
    await app.open(trays(30, "iris.csv"));
    await expect(app.button("Copy link")).toHaveCount(0);
  },
);
