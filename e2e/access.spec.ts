import type { Page } from "@playwright/test";
import { ticketRows } from "../src/tools/clusters/engine/testing/tickets.ts";
import { seriousViolations } from "./harness/access.ts";
import type { App } from "./harness/app.ts";
import { csvFile, trayRows, trays } from "./harness/tables.ts";
import { expect, test } from "./harness/test.ts";

const LOOKS = [
  { colorScheme: "light", width: 1280 },
  { colorScheme: "dark", width: 390 },
] as const;
/** The rules whose answer a theme or a width can change. */
const VISUAL_RULES = [
  "color-contrast",
  "link-in-text-block",
  "scrollable-region-focusable",
  "button-name",
  "link-name",
  "select-name",
  "label",
];

/** The navigation's types make it name every route. */
async function screensOf({ page }: App): Promise<string[]> {
  const navigation = page.getByRole("navigation", { name: "Screens" });
  await navigation.getByRole("button", { name: "Tools" }).click();
  await expect(navigation.getByRole("link", { name: "Lessons" })).toBeVisible();
  const screens = await navigation.getByRole("link").allTextContents();
  await page.keyboard.press("Escape");
  return [...new Set(screens)];
}

async function settle(page: Page): Promise<void> {
  await expect(page.locator("main :is(h1, h2)").first()).toBeVisible();
  await expect(page.locator(".chart:empty, .waiting, main [aria-busy=true]")).toHaveCount(0);
}

/** At the narrower width, where it is hardest. */
async function expectFit(page: Page, state: string): Promise<void> {
  const { width } = LOOKS[1];
  await page.setViewportSize({ width, height: 800 });
  expect
    .soft(await page.evaluate(() => document.documentElement.scrollWidth), state)
    .toBeLessThanOrEqual(width);
}

/** Unfolds what is on screen, and examines it in both looks. It starts in the look that the last call left. */
async function examine({ page }: App, state: string): Promise<void> {
  await settle(page);
  const folded = page.locator("main details:not([open]) > summary");
  await folded.evaluateAll((all: HTMLElement[]) => {
    for (const summary of all) summary.click();
  });
  const looks = page.viewportSize()?.width === LOOKS[0].width ? LOOKS : LOOKS.toReversed();
  for (const [turn, { colorScheme, width }] of looks.entries()) {
    await page.setViewportSize({ width, height: 800 });
    await page.emulateMedia({ colorScheme });
    await expect(page.locator("html")).toHaveAttribute("data-theme", colorScheme);
    await settle(page);
    const where = `${state}, ${colorScheme}, ${width} px`;
    expect.soft(await seriousViolations(page, turn === 0 ? undefined : VISUAL_RULES), where).toEqual([]);
    expect
      .soft(await page.evaluate(() => document.documentElement.scrollWidth), where)
      .toBeLessThanOrEqual(width);
  }
  const unframed = page.locator("main :is([role=img], canvas):not(.chart-frame *)");
  expect.soft(await unframed.count(), `${state}: charts without data and downloads`).toBe(0);
}

/** Opens the data of each chart on screen, and downloads an image of each kind that is not yet in `seen`. */
async function examineCharts(app: App, seen: Set<string>): Promise<void> {
  for (const button of await app.button("Chart data and downloads").all()) {
    const label = String(await button.getAttribute("aria-description"));
    const kind = label.split(" ", 2).join(" ");
    if (seen.has(kind)) continue;
    await button.press("Enter");
    await expect(app.rowsIn("Chart data").first(), label).toContainText(/\d/);
    const svg = String((await app.download("Download SVG")).content);
    expect.soft(svg, label).toMatch(/class="(point|js-line|hm)"/);
    if (seen.size === 0) await examine(app, "A chart's data");
    seen.add(kind);
    await app.page.keyboard.press("Escape");
  }
}

test("every empty screen is accessible, and fits", async ({ app, page }) => {
  const empty = page.locator("main .empty");
  const needy: string[] = [];
  const shapes = new Set<string>();
  /** Many empty screens differ only in their words and links, and axe would say the same of each. */
  const look = async (state: string): Promise<void> => {
    await settle(page);
    const shape = (await page.locator("main").innerHTML())
      .replace(/>[^<]+</g, ">…<")
      .replace(/ (href|d)="[^"]*"/g, "");
    if (shapes.has(shape)) await expectFit(page, state);
    else await examine(app, state);
    shapes.add(shape);
  };
  for (const screen of await screensOf(app)) {
    await app.go(screen);
    await look(screen);
    if (await empty.first().isVisible()) needy.push(screen);
  }
  await page.getByRole("button", { name: "Tools" }).click();
  await examine(app, "The menu");
  await page.keyboard.press("Escape");
  await app.go("Start");
  await app.choose({
    name: "ragged.csv",
    content: `${trays(40).content}1,2,3,4,5,6\n${trayRows(9).join("\n")}`,
  });
  await expect(app.alert).toBeVisible();
  await examine(app, "A refused file");

  await app.open(trays(40));
  expect(needy).toContain("Leaderboard");
  for (const screen of needy) {
    await app.go(screen);
    await settle(page);
    if (await empty.first().isVisible()) await look(`${screen} before a run`);
  }
});

const tickets = csvFile("tickets.csv", ticketRows(80));

/** What fills a screen beyond an open table and an ended run. `look` examines a further state on the way. */
const FILLINGS: Record<string, (app: App, look: (state: string) => Promise<void>) => Promise<unknown>> = {
  Setup: async (app) => {
    await app.unfold("Models");
    await app.button("Parameters of DecisionTree").click();
  },
  Leaderboard: async (app) => {
    await app.button("DecisionTree").click();
    await app.button("Configure").click();
  },
  Predict: async (app) => {
    const wet = trayRows(60).map(([sun, water, soil]) => [sun, Number(water) + 500, soil]);
    await app.choose(csvFile("wet.csv", [["sun", "water", "soil"], ...wet]), "Choose new rows");
    await expect(app.button("Download predictions")).toBeVisible();
  },
  Inspect: async (app, look) => {
    await app.field("Model").selectOption("LogisticRegression");
    const topics = await app.page.getByRole("group", { name: "Topic" }).locator("label").all();
    expect(topics.length).toBeGreaterThan(1);
    for (const topic of topics.slice(1)) {
      await look("Inspect");
      await topic.click();
    }
  },
  Tuning: async (app) => {
    await app.field("DecisionTree").check();
    await expect(app.chart("Score by trial")).toBeVisible();
  },
  Features: async (app) => {
    await app.enter("Formula", "sun * water");
    await expect(app.rowsIn("Features in use")).toHaveCount(1);
  },
  "Text clusters": async (app) => {
    await app.open(tickets);
    await app.target.selectOption("fate");
    await app.go("Text clusters");
    await app.field("body").check();
    await app.enter("Clusters", "3");
    await app.button("Find clusters").click();
    await expect(app.chart("Map of the texts")).toBeVisible();
  },
  Discovery: async (app) => {
    await app.button("Use the open table").click();
    await expect(app.stat("Items")).toBeVisible();
  },
  Simulator: (app) => expect(app.chart("Trajectories of").first()).toBeVisible(),
  Lessons: async (app, look) => {
    await app.page.getByRole("link", { name: "Overfitting" }).click();
    await look("A lesson");
    await app.button("Next").click();
    await app.button("Next").click();
  },
  "Language model": (app) => app.field("Another server").check(),
};

test("every filled screen is accessible and fits, and its charts have their data and downloads", async ({
  app,
}) => {
  test.slow();
  await app.open(trays(80));
  await app.pickModels("DecisionTree", "LogisticRegression");
  await app.field("Method").selectOption("voting");
  await app.field("Tune the best models").check();
  await app.enter("Trials", "5");
  await app.run();
  const seen = new Set<string>();
  const look = async (state: string): Promise<void> => {
    await examine(app, state);
    await examineCharts(app, seen);
  };
  const screens = await screensOf(app);
  expect(screens).toEqual(expect.arrayContaining(Object.keys(FILLINGS)));
  for (const screen of screens) {
    await test.step(screen, async () => {
      await app.go(screen);
      await FILLINGS[screen]?.(app, look);
      await look(screen);
    });
  }
  expect(seen.size).toBeGreaterThan(15);
});
