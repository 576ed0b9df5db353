import type { App } from "./harness/app.ts";
import { rowsOf, trays } from "./harness/tables.ts";
import { expect, test } from "./harness/test.ts";

/** Enters a quick model, and a forest far too slow to finish. */
async function setUpSlowRun(app: App): Promise<void> {
  await app.open(trays(20_000));
  await app.pickModels("GaussianNB", "RandomForest");
  await app.button("Parameters of RandomForest").click();
  await app.enter("n_estimators", "10000");
  await app.unfold("Effort and limits");
  await app.enter("Cost limit", "100000");
}

test("rows arrive live, and Cancel keeps those that finished", async ({ app, page }) => {
  await setUpSlowRun(app);
  await app.runButton.click();
  await expect(app.row("GaussianNB")).toContainText("±");
  await expect(app.row("Dummy")).toContainText("±");
  await expect(app.leaderboard.getByRole("row", { name: "RandomForest" })).toContainText("Not scored yet");
  await expect(app.status).toHaveText("Comparing models…");
  await expect(page.locator('[aria-current="step"]')).toContainText("Comparing models");
  await expect(page.getByText(/\d+% · .*left/)).toBeVisible();
  await app.unfold("Event log");
  await expect(page.getByText("Cross-validating 3 models on 5 folds.")).toBeVisible();

  await app.button("Cancel").click();
  await expect(app.status).toHaveText(/^Finished early: cancelled .* 2 models scored/);
  expect(await app.models()).toEqual(["GaussianNB", "Dummy"]);
  await expect(page.getByText(/^Cancelled after/)).toBeVisible();

  await app.pickModels("GaussianNB");
  await app.run();
  await expect(page.getByText("10 reused")).toBeVisible();
});

test("a time-out becomes a row with its reason", async ({ app }) => {
  await setUpSlowRun(app);
  await app.enter("Timeout", "4");
  await app.run();
  await expect(app.row("RandomForest")).toContainText(/Failed.*4(\.0)? s/);
  await expect(app.row("GaussianNB")).toContainText("Winner");
});

test("costly models are sampled or skipped, with the reason", async ({ app }) => {
  await setUpSlowRun(app);
  await app.field("ExtraTrees").check();
  await app.enter("Cost limit", "0.1");
  await app.run();
  await expect(app.row("RandomForest")).toContainText(/Skipped.*too costly/);
  await expect(app.row("ExtraTrees")).toContainText(/Sampled.*trains on a sample/);
});

test("the table sorts, and shows other figures", async ({ app }) => {
  await app.train(trays(), "LogisticRegression", "DecisionTree");
  expect(await app.models()).toEqual(["LogisticRegression", "DecisionTree", "Dummy"]);
  await app.button(/^ROC AUC/).click();
  expect(await app.models()).toEqual(["Dummy", "DecisionTree", "LogisticRegression"]);
  await app.button("Model").click();
  expect(await app.models()).toEqual(["DecisionTree", "Dummy", "LogisticRegression"]);

  const lastFigure = (model: string) => app.row(model).getByRole("cell").last();
  const show = (label: string) => app.field("Show another figure").selectOption({ label });
  await show("Train score");
  await expect(lastFigure("Dummy")).toHaveText("0.500");
  await show("Against Dummy");
  await expect(lastFigure("LogisticRegression")).toHaveText(/^\+0\.4\d\d$/);
  await show("Predict time");
  await expect(lastFigure("Dummy")).toHaveText(/ m?s$/);
  await show("Log loss");
  await app.button("Log loss lower is better").click();
  expect((await app.models())[0]).toBe("LogisticRegression");
  await app.button("Hide Log loss").click();
  await expect(app.leaderboard).not.toContainText("Log loss");
});

test("a row is opened, configured and removed, and only new models are trained", async ({ app, page }) => {
  await app.train(trays(), "DecisionTree");
  await app.button("DecisionTree").click();
  const [header, ...rows] = rowsOf(await app.download("Out-of-fold predictions"));
  expect(header).toContain("probability_yes");
  expect(rows).toHaveLength(240);

  await app.button("Configure").click();
  await app.field("max_depth").fill("1");
  await app.button("Train beside this one").click();
  await app.finished();
  expect(await app.models()).toEqual(["DecisionTree", "DecisionTree (max_depth=1)", "Dummy"]);
  await expect(page.getByText(/^5 fits made, \d+ reused/)).toBeVisible();
  await expect(app.stat("Looks at the holdout")).toHaveCount(0);
  await app.button("DecisionTree").click();
  await app.button("Remove").click();
  await app.finished();

  await app.field("Add a model").selectOption("RandomForest");
  await app.button("Add and train").click();
  await app.finished();
  expect(await app.models()).toEqual(["RandomForest", "DecisionTree", "Dummy"]);
  await expect(app.stat("Looks at the holdout")).toHaveText("3");
  await app.button("RandomForest").click();
  await app.button("Configure").click();
  await app.field("oob_score").selectOption("true");
  await app.button("Train in its place").click();
  await app.finished();
  await app.button("RandomForest").click();
  await expect(page.getByText(/Out-of-bag score0\.\d+/)).toBeVisible();

  const hint = page.getByText("The setup has changed");
  await expect(hint).toHaveCount(0);
  await app.target.selectOption("soil");
  await expect(hint).toBeVisible();
  await app.target.selectOption("sprouted");
  await expect(hint).toHaveCount(0);
});

test("tuning shows every trial, the pruned ones apart, and the fresh folds", async ({ app, page }) => {
  await app.train(trays(), "DecisionTree", "KNeighbors");
  await app.go("Tuning");
  await expect(page.getByText("Tuning was off")).toBeVisible();
  await app.pickModels("DecisionTree", "KNeighbors");
  await app.field("Tune the best models").check();
  await app.enter("Models to tune", "2");
  await app.enter("Trials", "9");
  const pruningCost = page.getByText("more than no pruning");
  await app.enter("Prune ratio", "0.25");
  await expect(pruningCost).toContainText("costs about 5% more");
  await app.enter("Prune ratio", "0.3");
  await expect(pruningCost).toBeHidden();
  await app.enter("Prune ratio", "0.25");
  await app.run();
  await expect(app.leaderboard.getByRole("columnheader", { name: "Tuned" })).toBeVisible();

  await app.go("Tuning");
  await app.field("DecisionTree").check();
  await app.field("All").check();
  const trials = page.getByRole("table", { name: "Trials" }).locator("tbody tr");
  await expect(trials).toHaveText([
    ...Array(7).fill(/Complete0\.\d+ ± /),
    ...Array(2).fill(/Pruned0\.\d+ on 30%/),
  ]);
  await expect(trials.first()).toContainText(await app.stat("Best trial").innerText());
  await expect(trials.first().getByRole("cell").last()).toHaveText(/^(\d\.\d+( · |$)){5}$/);
  await expect(page.getByText("A pruned trial was screened on a share")).toBeVisible();
  await expect(app.chart("Score by trial").locator(".scatterlayer .point")).toHaveCount(9);
  await expect(app.chart("scores on fresh folds").locator(".ytick")).toHaveCount(2);
});

test("looks at the holdout are still counted after the file is read again", async ({ app, page }) => {
  await app.train(trays(100), "GaussianNB");
  await app.go("Data");
  await app.unfold("How the file was read");
  await page
    .getByLabel(/missing/i)
    .first()
    .fill("unknown");
  await page.keyboard.press("Enter");
  await expect(app.status).toHaveText(/^Check the target/);
  await app.pickModels("KNeighbors");
  await app.run();
  await expect(app.stat("Looks at the holdout")).toHaveText("2");
});
