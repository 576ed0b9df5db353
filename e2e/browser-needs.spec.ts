import { pathToFileURL } from "node:url";
import { App } from "./harness/app.ts";
import { CLASSROOM_SITE, test } from "./harness/gateway.ts";
import { rowsOf, trays } from "./harness/tables.ts";
import { BUILT_SITE, expect, test as siteTest } from "./harness/test.ts";

const fileAddress = (name: string): string => pathToFileURL(`${BUILT_SITE}/${name}`).href;

test("a browser is told all that it lacks, and why the app did not load", async ({ page, site }) => {
  const { alert, fileInput } = new App(page);
  await page.goto(fileAddress("index.html"));
  await expect(alert).toContainText("open tabfit.html");

  await page.addInitScript("WebAssembly.validate = () => false");
  await page.goto(site);
  await expect(alert).toContainText("It lacks WebAssembly SIMD, which");
  await expect(fileInput).toHaveCount(0);

  await page.addInitScript(`
    delete window.Worker; delete HTMLElement.prototype.showPopover; delete window.AbortSignal;
    delete Array.prototype.toSorted; delete URL.canParse; delete window.DecompressionStream;`);
  // As it is to a browser too old for its syntax.
  await page.route("**/*.js", (route) => route.fulfill({ contentType: "text/javascript", body: "?" }));
  for (const address of [site, fileAddress("tabfit.html")]) {
    await page.goto(address);
    await expect(alert).toContainText(
      "It lacks WebAssembly SIMD, module workers, popovers, AbortSignal.any, Array.toSorted and URL.canParse,",
    );
  }
});

test("a browser with JavaScript off is told so", async ({ browser, site }) => {
  const page = await browser.newPage({ javaScriptEnabled: false });
  await page.goto(site);
  await expect(page.locator("[role=alert] h1")).toBeVisible();
  expect(await page.locator("[role=alert] h1").innerHTML()).toBe("Tabfit needs JavaScript");
  await page.close();
});

test("over plain http the main job works, and what does not says why", async ({ browser, gateway }) => {
  const page = await browser.newPage({ proxy: { server: gateway.origin }, serviceWorkers: "allow" });
  const app = new App(page);
  const errors: string[] = [];
  page.on("pageerror", (error) => errors.push(error.message));
  await page.goto(CLASSROOM_SITE);
  expect(await page.evaluate(() => isSecureContext)).toBe(false);
  await expect(page.getByText("https or localhost")).toBeAttached();
  await app.train(trays(60), "GaussianNB");
  await expect(page.getByText("Saving needs a page served over HTTPS")).toBeVisible();
  expect(rowsOf(await app.predict(trays(10, "new.csv", 2)))).toHaveLength(11);
  expect(errors).toEqual([]);
  await page.close();
});

siteTest("persistent storage is requested at the first run, not before", async ({ app, page }) => {
  await page.addInitScript(`{
    window.requests = 0;
    navigator.storage.persist = async () => ++window.requests > 1;
  }`);
  await page.reload();
  await app.open(trays(60));
  await app.pickModels("GaussianNB");
  expect(await page.evaluate("requests")).toBe(0);
  await app.run();
  expect(await page.evaluate("requests")).toBe(1);
  await app.go("Experiments");
  await expect(page.getByText("Safari may also clear it")).toBeVisible();
  await app.button("Ask this browser to keep it").click();
  await expect(page.getByText("This browser has agreed to keep")).toBeVisible();
});

siteTest(
  "a file input takes any file, as iOS needs, and refuses a wrong one by its content",
  async ({ app, page }) => {
    for (const [screen, label, message] of [
      ["Start", "Open a saved model", "not a Tabfit model"],
      ["Experiments", "Open an experiment file", "not a Tabfit experiment"],
    ]) {
      await app.go(screen);
      await app.choose(trays(10), label);
      await expect(app.alert).toContainText(message);
      await expect(page.locator("input[accept]")).toHaveCount(0);
    }
  },
);

siteTest(
  "lists that do not load, and a switch that is not remembered, are reported",
  async ({ app, page, traces }) => {
    await page.evaluate(() => {
      Storage.prototype.setItem = () => {
        throw new DOMException("", "QuotaExceededError");
      };
    });
    await app.field("Save experiments in this browser").uncheck();
    await expect(page.getByText("could not remember your choice")).toBeVisible();

    await app.open(trays(40));
    await page
      .context()
      .route("**/table.worker-*.js", (route) => route.fulfill({ contentType: "text/javascript", body: "?" }));
    await app.unfold("How the file was read");
    await expect(app.alert).toContainText("The lists of models, metrics and formats could not be loaded");
    traces.errors.splice(0);
  },
);
