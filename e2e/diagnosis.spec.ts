import { seriousViolations } from "./harness/access.ts";
import { csvFile, TRAY_COLUMNS, trayRows } from "./harness/tables.ts";
import { expect, test } from "./harness/test.ts";

const LEAK = "<b>sold</b>";
const leakyTrays = csvFile("trays.csv", [
  [LEAK, "water again", ...TRAY_COLUMNS],
  ...trayRows(200).map((row) => [row[3] === "yes" ? "market" : "compost", Number(row[1]) / 10, ...row]),
]);

test("a leak is refused, then flagged beside the verdict, and advice can be applied", async ({
  app,
  page,
}) => {
  await app.open(leakyTrays);
  await app.target.selectOption("sprouted");
  await app.pickModels("LogisticRegression");
  await app.unfold("Leakage guard");
  const guard = app.field("When the answer seems to leak");
  await guard.selectOption("refuse");
  await app.runButton.click();
  await expect(app.alert).toContainText(
    `The leakage guard refused to train. "${LEAK}" has one value for each class`,
  );
  await app.button("Change").click();
  await expect(guard).toBeFocused();
  await guard.selectOption("warn");
  await app.run();

  const banner = app.heading("The answer seems to leak into the data");
  await expect(banner).toBeInViewport();
  await expect(app.heading("Do not trust this score")).toBeVisible();
  await expect(app.runButton).toHaveCount(1);
  await expect(app.button("Leave this column out and train again")).toBeVisible();
  const expectAccessible = async (): Promise<void> => {
    expect(await seriousViolations(page)).toEqual([]);
    await expect(page.locator("main b")).toHaveCount(0);
  };
  await expectAccessible();

  await page.getByRole("link", { name: "See the diagnosis" }).click();
  const card = (title: string) => page.locator(".finding", { has: app.heading(title) });
  const check = (title: string) => page.getByRole("listitem").filter({ has: app.heading(title) });
  await expect(card("Data leakage")).toContainText("High severity");
  await expect(check("Overfitting")).toContainText("Not enough evidence");
  await expect(app.chart("What each column explains alone")).toBeVisible();
  await expectAccessible();

  await card("Data leakage")
    .getByRole("button", { name: "Leave this column out and run again" })
    .press("Enter");
  await expect(app.heading("Beats guessing")).toBeVisible();
  await expect(banner).toHaveCount(0);
  await expect(page.getByText("Worth a look: redundant columns (low).")).toBeVisible();
  await page.getByRole("link", { name: "See the diagnosis" }).click();
  await expect(check("Data leakage")).toContainText(`Keep leaving out "${LEAK}"`);
  await expect(card("Redundant columns")).toContainText('"water again" and "water" (1.000)');
  await card("Redundant columns").getByRole("link", { name: "Inspect which columns matter" }).click();
  await expect(app.heading("Permutation importance")).toBeVisible();
});

test("advice to try other models adds them to the board", async ({ app, page }) => {
  const rows = trayRows(150).map(([sun, water]) => [sun, water, (Number(sun) - 5) ** 2 + Number(water) / 8]);
  await app.open(csvFile("curve.csv", [["sun", "water", "outcome"], ...rows]));
  await app.pickModels("Ridge");
  await app.run();
  await page.getByRole("link", { name: "See the diagnosis" }).click();
  await app.button("Add HistGradientBoosting and RandomForest and run again").click();
  await expect(app.row("RandomForest")).toBeVisible();
  await app.finished();
  expect((await app.models()).toSorted()).toEqual(["Dummy", "HistGradientBoosting", "RandomForest", "Ridge"]);
});
