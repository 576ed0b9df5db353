import { AxeBuilder } from "@axe-core/playwright";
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
  await expect(app.heading("Ranked history")).toBeVisible();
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

for (const [colorScheme, width] of [
  ["light", 1280],
  ["dark", 390],
] as const) {
  test.describe(`${colorScheme}, ${width} px wide`, () => {
    test.use({ colorScheme, viewport: { width, height: 800 } });
    test("every screen fits, and axe finds nothing serious", async ({ app, page }) => {
      await tour(app, trays(80), async () => {
        const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
        const grave = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
        expect
          .soft(grave.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`))
          .toEqual([]);
        expect
          .soft(await page.evaluate(() => document.documentElement.scrollWidth))
          .toBeLessThanOrEqual(width);
      });
    });
  });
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

test("Back and Forward move between screens", async ({ app, page, site }) => {
  await app.open(trays(50));
  await app.go("Setup");
  await page.goBack();
  await expect(app.heading("trays.csv")).toBeVisible();
  await page.goBack();
  await expect(app.heading("Or try a sample")).toBeVisible();
  await page.goForward();
  await page.goForward();
  await expect(page).toHaveURL(`${site}#/setup`);
  await expect(app.stat("Training")).toHaveText("40");
  await page.reload();
  await expect(app.heading("No table is open")).toBeVisible();
});

test("the main job works by keyboard alone", async ({ app, page }) => {
  const tabTo = async (control: App["target"], key = "Tab"): Promise<void> => {
    for (let presses = 0; presses < 30; presses++) {
      if (await control.evaluate((element) => element === document.activeElement)) return;
      await page.keyboard.press(key);
    }
    await expect(control).toBeFocused();
  };
  const chooser = page.waitForEvent("filechooser");
  await tabTo(app.fileInput);
  await page.keyboard.press("Space");
  await (await chooser).setFiles({
    name: "trays.csv",
    mimeType: "text/csv",
    buffer: Buffer.from(trays(40).content),
  });
  await expect(app.heading("trays.csv")).toBeFocused();
  await tabTo(app.target, "Shift+Tab");
  await page.keyboard.type("soil");
  await tabTo(app.runButton);
  await page.keyboard.press("Enter");
  await app.finished();
  await expect(page.getByText("Classification of soil")).toBeVisible();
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

test("a chart that cannot load leaves the rest of the page", async ({ app, page, traces }) => {
  await page.route(/plotly.*\.js$/, (route) => route.abort());
  await app.train(trays(60), "GaussianNB");
  await expect(page.getByText("This chart could not be drawn.")).toBeVisible();
  await expect(app.row("GaussianNB")).toContainText("Winner");
  for (const error of traces.errors.splice(0)) expect(error).toContain("Failed to load resource");
});

for (const [feature, removal] of [
  ["WebAssembly SIMD", "WebAssembly.validate = () => false"],
  ["module workers", "window.Worker = class { terminate() {} }"],
]) {
  test(`a browser without ${feature} is told so`, async ({ app, page }) => {
    await page.addInitScript(removal);
    await page.reload();
    await expect(app.alert).toContainText(`It lacks ${feature},`);
  });
}
