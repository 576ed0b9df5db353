// What a user waits for, in the built page with every default.
import type { Page } from "@playwright/test";
import { type BenchTable, publicTables } from "../public-tables.ts";
import { printTable, toFixed } from "../report.ts";
import { watchApp } from "./page-monitor.ts";
import { syntheticTable } from "./synthetic-tables.ts";

async function timed(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

async function go(page: Page, screen: string): Promise<void> {
  const link = page.getByRole("navigation").getByRole("link", { name: screen });
  if (!(await link.isVisible())) await page.getByRole("button", { name: "Tools" }).click();
  await link.click();
}

async function open(page: Page, { path, config }: BenchTable): Promise<void> {
  await page.getByLabel("Choose a data file").setInputFiles(path);
  await page.getByLabel("Target").selectOption(config.target);
  await page.locator(".column-card").first().waitFor();
}

/** Seconds from the click, timed inside the page. */
async function run(page: Page): Promise<{ firstRow: number; finished: number }> {
  const times = await page.evaluate<{
    firstRow: number;
    finished: number;
    status: string;
  }>(`new Promise((resolve) => {
    const start = performance.now();
    const seconds = () => (performance.now() - start) / 1000;
    let firstRow, began;
    new MutationObserver((_, observer) => {
      const status = document.querySelector("[role=status]").textContent;
      const ended = /^(Finished|Stopped)/.test(status);
      began ||= !ended;
      if (began && document.querySelector("table .model-name")?.closest("tbody").textContent.includes("±")) firstRow ??= seconds();
      if (!began || !ended) return;
      observer.disconnect();
      resolve({ firstRow, finished: seconds(), status });
    }).observe(document.body, { subtree: true, childList: true, characterData: true });
    document.querySelector(".run-button").click();
  })`);
  if (!times.status.startsWith("Finished in")) throw new Error(await page.getByRole("alert").innerText());
  return times;
}

async function predict(page: Page, { path }: BenchTable): Promise<void> {
  await go(page, "Predict");
  await page.getByLabel("Choose new rows").setInputFiles(path);
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name: "Download predictions" }).click(),
  ]);
  await download.path();
}

async function journeys(title: string, tables: BenchTable[]): Promise<void> {
  const rows = [];
  for (const table of tables) {
    const row = await watchApp(async ({ page, megabytes, longestTask }) => {
      const opening = await timed(() => open(page, table));
      const { firstRow, finished } = await run(page);
      const predicting = await timed(() => predict(page, table));
      const seconds = [opening, firstRow, finished, predicting, opening + finished + predicting];
      return [
        table.name,
        ...seconds.map((each) => toFixed(each, 1)),
        toFixed((await megabytes()).peak, 0),
        toFixed(await longestTask(), 0),
      ];
    });
    console.error(row.join(" | "));
    rows.push(row);
  }
  printTable(
    title,
    [
      "Table",
      "Load and profile, s",
      "First row, s",
      "Standard run, s",
      "Predict every row, s",
      "In all, s",
      "Peak MB",
      "Longest task, ms",
    ],
    rows,
  );
}

const named = (name: string, ...made: Parameters<typeof syntheticTable>): BenchTable => ({
  ...syntheticTable(...made),
  name,
});

export const page = (): Promise<void> =>
  journeys("From the file to its predictions, in the page.", [
    named("1,000 × 30, classes", "classes", 1000),
    named("1,000 × 30, numbers", "numbers", 1000),
    ...publicTables("german_credit", "diamonds"),
    named("50,000 × 30, classes", "classes", 50_000),
    named("50,000 × 30, numbers", "numbers", 50_000),
    named("200 × 5,000", "wide", 200),
    named("10,000 × 30, 100 classes", "many_classes", 10_000),
  ]);

export const million = (): Promise<void> =>
  journeys("Growth to a million rows, in the page.", [
    named("100,000 × 30", "classes", 100_000),
    named("1,000,000 × 30", "classes", 1_000_000),
  ]);

async function setOption(page: Page, section: string, label: string, value: string): Promise<void> {
  await go(page, "Setup");
  const field = page.getByLabel(label, { exact: true });
  const summary = page.locator("summary").getByText(section, { exact: true });
  await summary.waitFor();
  if (!(await field.isVisible())) await summary.click();
  if (await field.evaluate((element) => element.tagName === "SELECT"))
    return void (await field.selectOption(value));
  await field.fill(value);
  await field.press("Enter");
}

export async function endurance(): Promise<void> {
  const afterEach = await watchApp(async ({ page, megabytes }) => {
    await open(page, syntheticTable("classes", 500));
    const resident = [];
    for (let seed = 1; seed <= 10; seed++) {
      await setOption(page, "Effort and limits", "Seed", String(seed));
      await run(page);
      await page.requestGC();
      resident.push(toFixed((await megabytes()).now, 0));
    }
    return resident;
  });
  printTable(
    "Megabytes after each of ten runs on 500 × 30, each with a new seed.",
    afterEach.map((_, at) => String(at + 1)),
    [afterEach],
  );

  const longest = await watchApp(async ({ page, longestTask }) => {
    await open(page, syntheticTable("classes", 200));
    await setOption(page, "Tuning", "Optimizer", "random");
    await setOption(page, "Tuning", "Trials", "1000");
    await page.locator("summary").getByText("Models", { exact: true }).click();
    await page.getByRole("button", { name: "Clear the pick" }).click();
    await page.getByLabel("DecisionTree", { exact: true }).check();
    await run(page);
    await go(page, "Tuning");
    await page.locator(".plot-container").first().waitFor();
    for (let turn = 0; turn < 20; turn++) {
      await page.mouse.wheel(0, 200);
      await page.waitForTimeout(100);
    }
    return longestTask();
  });
  console.log(
    `\nWith 1,000 trials, running and then scrolling through Tuning, the longest task took ${toFixed(longest, 0)} ms.`,
  );
}
