import type { Locator } from "@playwright/test";
import type { App } from "./harness/app.ts";
import { csvFile, trayRows, trays } from "./harness/tables.ts";
import { expect, test } from "./harness/test.ts";

const numberIn = (text: string | null): number =>
  Number.parseFloat((text ?? "").replace("−", "-").replaceAll(/[,<>]/g, ""));
const numbersIn = async (found: Locator): Promise<number[]> => (await found.allTextContents()).map(numberIn);
const total = (values: number[]): number => values.reduce((a, b) => a + b, 0);

/** Opens a topic, waits for all of it, and checks that it fits. */
async function show(app: App, topic: string): Promise<void> {
  const { page } = app;
  await app.field(topic).check();
  await expect(page.locator(".card").first()).toBeVisible();
  await expect(page.locator(".chart:empty, .waiting, .note-warning")).toHaveCount(0);
  expect
    .soft(await page.evaluate(() => document.documentElement.scrollWidth - innerWidth))
    .toBeLessThanOrEqual(0);
}

test("a row of two classes is inspected from its curves to one prediction", async ({ app, page }) => {
  await app.train(trays(), "LogisticRegression", "DecisionTree");
  await app.button("DecisionTree").click();
  await page.getByRole("link", { name: "Open in Inspect" }).click();
  await expect(app.field("Model")).toHaveValue("DecisionTree");
  await show(app, "Structure");
  await expect(app.heading("The top of its tree")).toBeVisible();
  await expect(page.locator(".tree-node").first()).toContainText(/^sun ≤ \d\.\d+\?100% of rows/);

  await app.field("Model").selectOption("LogisticRegression");
  await expect(app.rowsIn("Weights").first()).toContainText(/^sun\+/);
  await expect(app.heading("A small tree that imitates it")).toBeVisible();

  await show(app, "Performance");
  const cells = app.rowsIn("Confusion matrix").locator("td");
  const counts = await numbersIn(cells);
  expect(total(counts)).toBe(240);
  await app.field("Threshold").press("Home");
  await expect(cells).toHaveText([0, counts[0] + counts[1], 0, counts[2] + counts[3]].map(String));
  await expect(app.stat("Recall")).toHaveText("100.0%");
  await app.button("Reset").click();
  await expect(cells).toHaveText(counts.map(String));
  for (const name of ["ROC curve", "Precision–recall curve", "Calibration curve"])
    await expect(app.chart(name)).toBeVisible();

  await show(app, "Learning");
  await expect(app.chart("Box plots").locator("path.box")).toHaveCount(2);
  await expect(app.chart("Learning curve").locator(".scatterlayer .point")).toHaveCount(10);

  await show(app, "Columns");
  await expect(app.chart("Permutation importance").locator(".ytick")).toHaveText(["sun", "water", "soil"]);
  await app.field("Column").selectOption("soil");
  await expect(app.chart("Partial dependence").locator(".ytick").first()).toHaveText("loam");

  await show(app, "Mistakes");
  expect(total(await numbersIn(app.rowsIn("Scores by subgroup").locator("td:nth-child(2)")))).toBe(240);
  const [row, actual, predicted] = await app
    .rowsIn("Worst-predicted rows")
    .first()
    .locator("td")
    .allTextContents();
  await app.button(`Explain row ${row}`).click();
  await expect(app.field("Start from row")).toHaveValue(row);
  await expect(app.stat("Prediction")).toHaveText(predicted);
  await expect(app.stat("In the table")).toHaveText(actual);
  await app.enter("sun", actual === "yes" ? "14" : "-4");
  await expect(app.stat("Prediction")).toHaveText(actual);
  await expect(app.chart("Contribution")).toContainText(/sun = (14|-4)/);
  const parts = await numbersIn(app.chart("Contribution").locator(".annotation-text"));
  const [chance, average] = (await numbersIn(page.locator(".stat-value"))).slice(1);
  // Five figures, each rounded to a tenth.
  expect(Math.abs(average + total(parts) - chance)).toBeLessThan(0.26);

  await app.enter("water", "lots");
  await expect(page.getByText('"water" needs a number')).toBeVisible();
  await app.button("Undo the changes").click();
  await expect(app.stat("Prediction")).toHaveText(predicted);
  await app.enter("Start from row", "999");
  await expect(app.alert).toContainText("The table has 300 rows");

  await page.goBack();
  await expect(app.heading("Worst-predicted rows")).toBeVisible();
  await page.goForward();
  await expect(app.field("What if")).toBeChecked();
});

test.describe("on a phone, in the dark", () => {
  test.use({ colorScheme: "dark", viewport: { width: 390, height: 800 } });

  test("several classes with awkward names, and then a number", async ({ app, page }) => {
    const rows = trayRows(150).map(([sun, water, soil]) => [sun, water, `<i>${soil}</i>`]);
    await app.open(csvFile("odd.csv", [["__proto__", "<b>water</b>", "soil"], ...rows]));
    await app.target.selectOption("soil");
    await app.pickModels("Ridge");
    await app.run();
    await app.go("Inspect");
    await app.field("Model").selectOption("Ridge");
    await show(app, "Performance");
    await expect(app.rowsIn("Confusion matrix")).toHaveCount(3);
    await app.field("Class").selectOption("<i>loam</i>");
    await expect(app.chart("ROC curve").locator(".legendtext").nth(1)).toHaveText('"<i>loam</i>"');
    await show(app, "Structure");
    await show(app, "What if");
    await app.enter("__proto__", "3.25");
    await expect(app.chart("Contribution")).toContainText("__proto__ = 3.25");

    await app.target.selectOption("__proto__");
    await app.run();
    await app.go("Inspect");
    await app.field("What if").check();
    await expect(page.getByText(/^90% interval/)).toBeVisible();
    await show(app, "Performance");
    await expect(app.chart("Predicted against actual").locator(".point")).toHaveCount(120);
    await expect(app.chart("Residuals against predictions").locator(".point")).toHaveCount(120);
  });
});
