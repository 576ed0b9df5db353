import { pathToFileURL } from "node:url";
import { expectAccessible } from "./harness/access.ts";
import { App } from "./harness/app.ts";
import { trays } from "./harness/tables.ts";
import { BUILT_SITE, expect, test } from "./harness/test.ts";

const STORAGE_KEY = "tabfit-lessons-v1";

const pick = ({ page }: App, name: string | RegExp) => page.getByRole("radio", { name, exact: true }).check();
const meter = ({ page }: App, name: string) =>
  page.locator(".meters > div", { hasText: name }).locator(".number");
const figureIn = async (...place: Parameters<typeof meter>) =>
  Number.parseFloat(await meter(...place).innerText());

async function answer(app: App, name: string | RegExp, feedback: RegExp): Promise<void> {
  await pick(app, name);
  await app.button("Check my answer").click();
  await expect(app.page.locator(".feedback")).toHaveText(feedback);
}

test("a student finishes every lesson, and the open table stays as it was", async ({ app, page }) => {
  const next = () => app.button("Next").click();
  const nextLesson = page.getByRole("link", { name: "Next lesson" });
  const file = trays(40);
  await app.open(file);
  await page.evaluate(() => location.assign("#/lessons"));
  await page.getByRole("link", { name: "Baselines and cross-validation" }).click();

  await app.button("About Dummy").press("Enter");
  await expect(page.getByRole("note")).toHaveText(/^Dummy \w+/);
  await page.keyboard.press("Escape");
  await expect(page.getByRole("note")).toBeHidden();
  await next();
  await app.field("Shuffle").fill("3");
  expect(await figureIn(app, "LogisticRegression")).toBe(await figureIn(app, "Dummy"));
  await next();
  await pick(app, "10 folds");
  await expect(app.rowsIn("Accuracy on each fold")).toHaveCount(10);
  await next();
  const [best, guessing] = [await figureIn(app, "LogisticRegression"), await figureIn(app, "Dummy")];
  await answer(app, `${best.toFixed(1)} points`, /^Not quite\. That is the whole score/);
  await expect(nextLesson).toBeHidden();
  await answer(app, `${(best - guessing).toFixed(1)} points`, /^Right\./);
  await nextLesson.click();

  await next();
  const patch = page.getByRole("img", { name: "Decision boundary" }).locator("image");
  const simplest = await patch.getAttribute("href");
  await app.field("Complexity").press("End");
  await expect(patch).not.toHaveAttribute("href", simplest ?? "");
  await next();
  await expect(app.stat("Training")).toHaveText("100.0%");
  await expect(app.chart("Training and validation curves")).toBeVisible();
  await next();
  await answer(app, "Depth 4", /^Right\./);
  await expectAccessible(page);
  await nextLesson.click();

  await next();
  expect(await figureIn(app, "The model")).toBeGreaterThan(95);
  await app.field("Leave out").selectOption("letters sent");
  await expect.poll(() => figureIn(app, "The model")).toBeLessThan(80);
  const honest = await figureIn(app, "The model");
  await next();
  await next();
  await answer(app, `About ${Math.round(honest)}%`, /^Right\./);
  await nextLesson.click();

  await pick(app, "Never sound the alarm");
  await expect(app.stat("Frauds caught")).toHaveText(/^0 of/);
  await next();
  await app.field("Threshold").fill("5");
  await expect(app.stat("Frauds caught")).toHaveText("48");
  await next();
  await pick(app, "€25");
  await next();
  await answer(app, "20%", /^Right\./);
  await nextLesson.click();

  await app.button("Try").first().click();
  await expect(app.stat("Trials")).toHaveText("2");
  await next();
  await app.field("Trials").press("End");
  await expect(app.stat("Trials")).toHaveText("20");
  await next();
  await pick(app, "Three quarters");
  await expect(page.getByRole("cell", { name: "pruned" })).toHaveCount(14);
  await next();
  await answer(app, "43% less work", /^Right\..*the same winner/);

  await app.go("Data");
  await expect(app.heading(file.name)).toBeVisible();
  await page.evaluate(() => location.assign("#/lessons"));
  await page.reload();
  await expect(page.getByText("5 of 5 done")).toBeVisible();
  await app.button("Forget my progress").click();
  await expect(page.getByText("0 of 5 done")).toBeVisible();
});

test("a lesson's address opens it at the stored step, and damaged progress is passed over", async ({
  app,
  page,
  site,
}) => {
  const version1 = '{"imbalance":{"step":1,"isDone":false},"leakage":{"step":3,"isDone":true},"tuning":null}';
  await page.evaluate(([key, value]) => localStorage.setItem(key, value), [STORAGE_KEY, version1]);
  await page.goto("about:blank");
  await page.goto(`${site}#/lessons/imbalance`);
  await expect(app.heading("Move the threshold")).toBeVisible();
  await app.button("Next").click();
  await expect(page).toHaveURL(`${site}#/lessons/imbalance/3`);
  await page.goBack();
  await expect(app.heading("Move the threshold")).toBeVisible();
  await page.goForward();
  await expect(app.heading("Put a price on mistakes")).toBeVisible();
  await page.goto(`${site}#/lessons/imbalance/99`);
  await expect(app.heading("Your turn")).toBeVisible();
  await page.getByRole("main").getByRole("link", { name: "Lessons" }).click();
  await expect(page.getByText("1 of 5 done")).toBeVisible();

  await page.evaluate((key) => localStorage.setItem(key, "{"), STORAGE_KEY);
  await page.reload();
  await expect(page.getByText("0 of 5 done")).toBeVisible();
});

test("a lesson gives the same numbers from the single file, with no network", async ({ page, context }) => {
  const app = new App(page);
  await context.setOffline(true);
  await page.goto(`${pathToFileURL(`${BUILT_SITE}/tabfit.html`)}#/lessons/imbalance`);
  await expect(app.stat("Frauds caught")).toHaveText("1 of 69");
  await app.go("Lessons");
  await expect(app.heading("Teaching a class?")).toBeVisible();
});
