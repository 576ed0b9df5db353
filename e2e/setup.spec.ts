import { utils, write } from "@e965/xlsx";
import { csvFile, TRAY_COLUMNS, trayRows, trays } from "./harness/tables.ts";
import { expect, test } from "./harness/test.ts";

test("columns are left out with a reason, and can be brought back", async ({ app, page }) => {
  const rows = trayRows(100).map((row, at) => [at + 1, "north", ...row]);
  await app.open(csvFile("plots.csv", [["id", "field", ...TRAY_COLUMNS], ...rows]));
  await app.pickModels("LogisticRegression");
  const row = (name: string) => page.getByRole("row").filter({ has: page.getByRole("rowheader", { name }) });
  await expect(row("id")).toContainText("It identifies rows");
  await expect(row("field")).toContainText("the same value");
  await expect(row("soil")).toContainText("one-hot");
  await row("id").getByRole("checkbox").check();
  await row("water").getByRole("checkbox").uncheck();
  await expect(row("water")).toContainText("You left it out.");
  await app.run();
  await app.go("Predict");
  await expect(app.field("Columns that the model needs").getByRole("listitem")).toHaveText([
    "id ID",
    "sun Number",
    "soil Category",
  ]);
});

test("a rating's guessed task can be switched, and a hopeless target is refused", async ({ app }) => {
  const rows = trayRows(100).map(([sun, water]) => [sun, water, "north", 1 + Math.floor(Number(sun) / 2)]);
  await app.open(csvFile("ratings.csv", [["sun", "water", "field", "stars"], ...rows]));
  await expect(app.field("Task")).toHaveValue("classification");
  await app.pickModels("KNeighbors");
  await app.field("Task").selectOption("Regression");
  await app.run();
  await expect(app.leaderboard).toContainText("RMSE");

  await app.target.selectOption("field");
  await expect(app.alert).toContainText("nothing to learn");
  await app.runButton.click();
  await expect(app.status).toHaveText(/^Stopped/);
  await expect(app.alert).toContainText("nothing to learn");
  await expect(app.leaderboard).toContainText("RMSE");
});

test("suggestions are applied with a click", async ({ app, page }) => {
  const day = (at: number): string => new Date(Date.UTC(2024, 0, 1 + at)).toISOString().slice(0, 10);
  const rows = trayRows(200).map((row, at) => [day(at), `c${Math.floor(at / 4)}`, ...row]);
  await app.open(csvFile("visits.csv", [["date", "customer", ...TRAY_COLUMNS], ...rows]));
  await app.pickModels("GaussianNB");
  await app.button("Group by it").click();
  await expect(page.getByText("Grouped k-fold · 5 folds")).toBeVisible();
  await expect(app.field("Use column 2")).toBeDisabled();
  await app.button("Validate in time order").click();
  await expect(page.getByText(/^Time series · /)).toBeVisible();
  await app.unfold("Validation");
  await expect(app.field("Time column")).toHaveValue("date");
  await app.run();
});

test("metric, positive class and validation reach the run", async ({ app, page }) => {
  await app.open(trays(400));
  await app.pickModels("GaussianNB");
  await expect(page.getByText("positive class: yes")).toBeVisible();
  await app.unfold("Metric");
  await app.field("Rank models by").selectOption("recall");
  await app.field("Positive class").selectOption("no");
  await app.unfold("Validation");
  await app.field("Scheme").selectOption("repeated");
  await app.enter("Folds", "3");
  await app.enter("Repeats", "2");
  await app.enter("Holdout share", "0.25");
  await app.enter("Stratified sample", "200");
  await expect(app.stat("Training")).toHaveText("150");
  await expect(app.stat("Holdout")).toHaveText("50");
  await expect(app.stat("Not used")).toHaveText("200");
  await app.choose(trays(77, "later.csv", 3), "Choose a test file");
  await expect(app.stat("Holdout")).toHaveText("77");
  await app.run();
  await expect(page.getByText(/^On 77 rows it never saw/)).toBeVisible();
  await expect(page.getByText("over 6 folds")).toBeVisible();
  // Always guessing the commoner class finds all of it.
  await expect(app.row("Dummy")).toContainText("1.000 ± 0.000");
  await expect(page.getByText("use a stratified sample of 200 rows")).toBeVisible();
});

test("a bad value is named, leads to its control, and loses nothing", async ({ app, page }) => {
  await app.train(trays(100), "GaussianNB");
  await app.go("Setup");
  await app.unfold("Validation");
  await app.enter("Holdout share", "0.3");
  await expect(app.stat("Holdout")).toHaveText("30");
  await app.enter("Folds", "many");
  await expect(page.getByText('"many" is not a number.')).toBeVisible();
  await app.enter("Folds", "1");
  await expect(app.alert).toContainText(/folds.*2/);
  await expect(app.field("Folds")).toHaveAttribute("aria-invalid", "true");
  await expect(app.stat("Holdout")).toHaveText("30");

  await app.runButton.click();
  await expect(app.alert).toContainText("The run could not start");
  expect(await app.models()).toEqual(["GaussianNB", "Dummy"]);
  await app.button("Change").click();
  await expect(app.field("Folds")).toBeFocused();
  await expect(app.field("Holdout share")).toHaveValue("0.3");
  await app.enter("Folds", "");
  await expect(app.field("Folds")).toHaveValue("5");
  await expect(app.alert).toHaveCount(0);
});

test("models are picked by family, and one is entered twice", async ({ app, page }) => {
  await app.open(trays(100));
  await app.pickModels();
  await app.field("All models").check();
  await expect(page.getByText(/^(\d+) models of \1,/)).toBeVisible();
  await app.button("Pick none: Linear").click();
  await expect(app.field("My own pick")).toBeChecked();
  await expect(app.field("LogisticRegression")).not.toBeChecked();
  await app.button("Clear the pick").click();

  await app.field("KNeighbors").check();
  await app.button("Parameters of KNeighbors").click();
  await app.enter("n_neighbors", "few");
  await expect(app.alert).toContainText(/n_neighbors must be a whole number.*"few"/);
  await app.enter("n_neighbors", "3");
  await app.button("Enter it again with other parameters").click();
  await page.getByRole("group", { name: "Entry 2" }).getByLabel("n_neighbors").fill("9");
  await app.run();
  expect((await app.models()).sort()).toEqual([
    "Dummy",
    "KNeighbors (n_neighbors=3)",
    "KNeighbors (n_neighbors=9)",
  ]);
});

test("preprocessing can be changed, turned off, or compared in a grid", async ({ app, page }) => {
  await app.open(trays(100));
  await app.pickModels("KNeighbors");
  const sun = page.getByRole("row", { name: "sun" });
  await app.unfold("Preprocessing");
  await app.field("Scaling").selectOption("Robust");
  await expect(sun).toContainText("robust scaling");
  await app.enter("Principal components", "2");
  await expect(sun).toContainText("mixed into 2 components");
  await app.field("Preprocess the columns").uncheck();
  await expect(sun).toContainText("as it is");
  await app.unfold("Pipeline grid");
  await app.field("Min-max").check();
  await app.field("No scaling").check();
  await app.enter("Best features to keep", "0, 2");
  await expect(page.getByText("4 combinations")).toBeVisible();
  await app.run();
  const models = await app.models();
  expect(models).toHaveLength(5);
  expect(models.filter((id) => /scale=minmax/.test(id) && /select=2/.test(id))).toHaveLength(1);
});

test("a parameter may take a list, and those of the other task are hidden", async ({ app }) => {
  await app.open(trays(100));
  await app.pickModels("LogisticRegressionCV");
  await app.button("Parameters of LogisticRegressionCV").click();
  await expect(app.field("class_weight")).toBeVisible();
  await expect(app.field("y_transform")).toHaveCount(0);
  await app.enter("Cs", "0.5,2");
  await app.run();
  await app.button("LogisticRegressionCV").click();
  await expect(app.leaderboard).toContainText("Cs=[0.5,2]");
});

test("a test file has its own faults, notices and reading options", async ({ app, page }) => {
  await app.open(trays(100));
  await app.pickModels("GaussianNB");
  await app.unfold("Validation");
  await app.choose({ name: "empty.csv", content: "" }, "Choose a test file");
  await expect(app.alert).toContainText('The test file "empty.csv" could not be read.');
  await app.runButton.click();
  await expect(app.alert).toContainText(/could not start.*"empty.csv"/);
  await app.button("Change").click();
  await expect(app.field("Choose a test file")).toBeFocused();

  await app.choose({ name: "short.csv", content: "sun,sprouted\n1.5,no\n9.5,yes\n" }, "Choose a test file");
  await expect(app.alert).toContainText(/The test file lacks.*"water"/);
  const rows = trayRows(40, 2).map((row, at) => (at < 3 ? row.with(3, "") : row));
  const workbook = utils.book_new(utils.aoa_to_sheet([["a", "b", "c", "d"], ...trayRows(90)]), "Other");
  utils.book_append_sheet(workbook, utils.aoa_to_sheet([TRAY_COLUMNS, ...rows]), "Later");
  await app.choose(
    { name: "later.xlsx", content: write(workbook, { type: "buffer" }) },
    "Choose a test file",
  );
  await expect(app.alert).toContainText(/The test file lacks.*"sun"/);
  await app.field("Sheet or table").and(page.getByRole("combobox")).selectOption("Later");
  await expect(app.stat("Holdout")).toHaveText("37");
  await app.run();
  await expect(page.locator(".note-warning", { hasText: "3 rows of the test file" })).toBeVisible();
  await page.reload();
  await expect(app.leaderboard).toBeVisible();
  await app.go("Setup");
  await expect(app.stat("Holdout")).toHaveText("37");
});

test("a time budget reaches the run, which says that its result depends on the computer", async ({
  app,
  page,
}) => {
  await app.open(trays(400));
  await app.go("Setup");
  await app.unfold("Effort and limits");
  await app.enter("Time budget", "2");
  await app.run();
  await expect(page.locator(".note-warning", { hasText: "Under a time budget" })).toBeVisible();
});
