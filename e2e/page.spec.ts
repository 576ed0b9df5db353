import { writeFile } from "node:fs/promises";
import type { Locator } from "@playwright/test";
import type { App } from "./harness/app.ts";
import { csvFile, rowsOf, type TestFile, trayRows, trays } from "./harness/tables.ts";
import { expect, test } from "./harness/test.ts";

async function unfoldAll({ page }: App): Promise<void> {
  for (const summary of await page.locator("details:not([open]) > summary").elementHandles())
    await summary.click();
}

/** Takes a table through every screen with everything unfolded, and calls `check` on each. */
async function tour(app: App, file: TestFile, check: (screen: string) => Promise<void>): Promise<void> {
  const visit = async (screen: string): Promise<void> => {
    await unfoldAll(app);
    await expect(app.page.locator(".chart:empty, .waiting")).toHaveCount(0);
    await test.step(screen, () => check(screen));
  };
  await app.open(file);
  await visit("Data");
  await app.pickModels("DecisionTree", "GaussianNB");
  await app.field("Method").selectOption("voting");
  await app.field("Tune the best models").check();
  await app.enter("Trials", "5");
  await app.button("Parameters of DecisionTree").click();
  await visit("Setup");
  await app.run();
  await app.button("DecisionTree").click();
  await app.button("Configure").click();
  await visit("Leaderboard");
  await app.go("Tuning");
  await app.field("DecisionTree").check();
  await expect(app.heading("Trials, best first")).toBeVisible();
  await visit("Tuning");
  await app.go("Ensemble");
  await expect(app.rowsIn("Members")).toHaveCount(2);
  await visit("Ensemble");
  await app.predict(file);
  await visit("Predict");
  await app.go("Start");
  await app.choose({
    name: "ragged.csv",
    content: `${trays(40).content}1,2,3,4,5,6\n${trayRows(9).join("\n")}`,
  });
  await expect(app.button("Try again")).toBeVisible();
  await visit("Start");
}

test("awkward names stay text, and never shadow the page's fixed controls", async ({ app, page }) => {
  const names = ["<b>x</b>", "__proto__", "constructor", "prediction", "Run &amp; target", "target"];
  const rows = trayRows(90).map(([sun, water, soil, sprouted], at) => [
    sun,
    water,
    soil,
    at % 7,
    at % 5,
    sprouted === "yes" ? "<i>y</i>" : "toString",
  ]);
  await tour(app, csvFile("run target.csv", [names, ...rows]), async (screen) => {
    for (const fixed of [app.target, app.runButton, app.status, app.fileInput])
      await expect(fixed).toHaveCount(1);
    await expect(app.leaderboard).toHaveCount(screen === "Leaderboard" ? 1 : 0);
    await expect(page.locator("main b, main i")).toHaveCount(0);
    if (screen === "Setup") await expect(page.getByRole("rowheader")).toHaveText(names.slice(0, 5));
    if (screen === "Predict") {
      const [header, first] = rowsOf(await app.download("Download predictions"));
      expect(header).toEqual([...names, "prediction_2", "probability_toString", "probability_<i>y</i>"]);
      expect(["toString", "<i>y</i>"]).toContain(first[6]);
    }
    if (screen !== "Data") return;
    await expect(app.target.getByRole("option")).toHaveText(names);
    await expect(app.chart("Rows in each class").locator(".xtick")).toHaveText(["toString", "<i>y</i>"]);
    await expect(app.chart("Heat map").locator(".ytick")).toHaveText(names.toSpliced(5, 1).toSpliced(2, 1));
    const information = app.chart("Mutual information");
    expect((await information.locator(".ytick").allTextContents()).sort()).toEqual(names.slice(0, 5).sort());
    await information.locator(".point").first().hover({ force: true });
    await expect(information.locator(".hovertext")).toContainText("<b>x</b>: ");
  });
});

test("Back and Forward move between screens, with their titles and places", async ({ app, page, site }) => {
  const links = page.getByRole("navigation").getByRole("link");
  await expect(links).toHaveText(["Start", "Data", "Setup", "Leaderboard", "Predict"]);
  await app.open(trays(50));
  await expect(app.chart("Heat map")).toBeVisible();
  await page.evaluate(() => scrollTo(0, 300));
  // Playwright would scroll before a click.
  await links.getByText("Setup").dispatchEvent("click");
  await expect(page).toHaveTitle("Setup · Tabfit");
  await expect(app.heading("Setup")).toBeInViewport();
  await page.goBack();
  await expect(page).toHaveTitle("Data · Tabfit");
  await expect(app.heading("Data")).toBeFocused();
  expect(await page.evaluate(() => scrollY)).toBe(300);
  await page.goBack();
  await expect(app.heading("Or try a sample")).toBeVisible();
  await page.goForward();
  await page.goForward();
  await expect(page).toHaveURL(`${site}#/setup`);
  await expect(app.stat("Training")).toHaveText("40");
  await page.reload();
  await expect(app.stat("Training")).toHaveText("40");
});

test("a file is opened even if the screen changed while it was being chosen", async ({ app, page }, info) => {
  const path = info.outputPath("late.csv");
  await writeFile(path, trays(20).content);
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), app.fileInput.press("Space")]);
  await app.go("Predict");
  expect(await chooser.element().evaluate((input) => input.isConnected)).toBe(false);
  await chooser.setFiles(path);
  await expect(app.heading("late.csv")).toBeVisible();
});

test("the main job works by keyboard alone, with the focus in sight and few announcements", async ({
  app,
  page,
}) => {
  const { keyboard } = page;
  /** Every stop on the way must show an outline. A file input's is on its label. */
  const tabTo = async (control: Locator, key = "Tab"): Promise<void> => {
    for (let presses = 0; presses < 20; presses++) {
      if (await control.evaluate((element) => element === document.activeElement)) return;
      await keyboard.press(key);
      const outlined = page.locator(":focus:not([type=file]), [type=file]:focus + label");
      await expect(outlined).toHaveCSS("outline-style", "solid");
      await expect(outlined).toBeInViewport();
    }
    await expect(control).toBeFocused();
  };
  const chooseWith = async (input: Locator, { name, content }: TestFile): Promise<void> => {
    const chooser = page.waitForEvent("filechooser");
    await tabTo(input);
    await keyboard.press("Space");
    await (await chooser).setFiles({ name, mimeType: "text/csv", buffer: Buffer.from(content) });
  };

  await tabTo(app.button("Skip to the content"));
  await keyboard.press("Enter");
  await expect(page.getByRole("main")).toBeFocused();
  await chooseWith(app.fileInput, trays(40));
  await expect(app.heading("Data")).toBeFocused();
  await tabTo(app.target, "Shift+Tab");
  await keyboard.type("soil");
  await tabTo(app.runButton);
  const spoken = await page.evaluateHandle(() => {
    const lines: string[] = [];
    for (const region of document.querySelectorAll("[role=status], [aria-live]"))
      new MutationObserver(() => region.textContent && lines.push(region.textContent)).observe(region, {
        childList: true,
        characterData: true,
        subtree: true,
      });
    return lines;
  });
  await keyboard.press("Enter");
  await app.finished();
  await expect(page.getByText("Classification of soil")).toBeVisible();
  const lines = await spoken.jsonValue();
  expect(lines).toEqual(expect.arrayContaining(["Comparing models…", expect.stringMatching(/^\d+% done$/)]));
  expect(lines.length).toBeLessThan(16);

  await tabTo(page.getByRole("main").getByRole("link", { name: "Predict" }));
  await keyboard.press("Enter");
  await expect(app.heading("Predict")).toBeFocused();
  await chooseWith(app.field("Choose new rows"), trays(12, "new.csv", 2));
  await expect(page.getByRole("region", { name: "12 rows predicted" })).toBeFocused();
  await tabTo(app.button("Download predictions"));
  const [download] = await Promise.all([page.waitForEvent("download"), keyboard.press("Enter")]);
  expect(download.suggestedFilename()).toBe("new-predictions.csv");

  const navigation = page.getByRole("navigation", { name: "Screens" });
  await expect(navigation.getByRole("link", { name: "Export" })).toBeVisible();
  const lessons = navigation.getByRole("link", { name: "Lessons" });
  await app.button("Tools").press("Enter");
  await tabTo(lessons);
  await keyboard.press("Escape");
  await expect(lessons).toBeHidden();
  await expect(app.button("Tools")).toBeFocused();
});

test("a screen that fails to load or to draw leaves the shell, and can be tried again", async ({
  app,
  page,
  traces,
}) => {
  await app.open(trays(50));
  await expect(app.chart("Heat map")).toBeVisible();
  await page.route(/\.(js|css)$/, (route) => route.abort());
  await app.go("Setup");
  await expect(app.alert).toContainText("This screen could not be drawn. Its code did not load.");
  await app.target.selectOption("soil");
  await app.button("Try again").click();
  await expect(app.alert).toContainText("reload the page");
  await page.unrouteAll();
  await app.button("Try again").click();
  await expect(app.stat("Training")).toHaveText("40");
  await expect(page.locator(".split")).toHaveCSS("display", "flex");

  const body = `export function PredictScreen() { if (!document.body.title) throw new Error("Out of order."); return "In order."; }`;
  await page.route(/predict-screen.*\.js$/, (route) =>
    route.fulfill({ contentType: "text/javascript", body }),
  );
  await app.go("Predict");
  await expect(app.alert).toHaveText("This screen could not be drawn. Out of order.");
  await page.evaluate(() => document.body.setAttribute("title", "mended"));
  await app.button("Try again").click();
  await expect(page.getByRole("main")).toHaveText("In order.");
  for (const error of traces.errors.splice(0))
    expect(error).toMatch(/Failed to load|did not load|Out of order/);
});

test("a tool whose code fails to load in the worker says so, and is tried again", async ({
  app,
  context,
  traces,
}) => {
  await app.train(trays(50), "GaussianNB");
  await context.route(/inspection-service.*\.js$/, (route) => route.abort());
  await app.go("Inspect");
  await expect(app.page.getByText("did not load. Check the connection").first()).toBeVisible();
  await context.unrouteAll();
  await app.go("Leaderboard");
  await app.go("Inspect");
  await expect(app.chart("ROC")).toBeVisible();
  for (const error of traces.errors.splice(0)) expect(error).toMatch(/Failed to load/);
});

test("the theme follows the system until it is toggled", async ({ app, page }) => {
  const root = page.locator("html");
  await page.emulateMedia({ colorScheme: "dark" });
  await expect(root).toHaveCSS("color-scheme", "dark");
  await app.open(trays(50));
  const bar = app.chart("Rows in each class").locator(".point path").first();
  const darkFill = await bar.evaluate((element) => getComputedStyle(element).fill);
  await app.button("Use the light theme").click();
  await expect(bar).not.toHaveCSS("fill", darkFill);
  await page.reload();
  await expect(root).toHaveCSS("color-scheme", "light");
});
