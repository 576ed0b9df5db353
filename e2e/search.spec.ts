import { trays } from "./harness/tables.ts";
import { expect, test } from "./harness/test.ts";

test("an edited grid is counted, checked, searched and reset", async ({ app, page }) => {
  await app.open(trays(150));
  await app.pickModels("KNeighbors");
  await app.field("Tune the best models").check();
  await app.field("Optimizer").selectOption("Full grid");
  await app.enter("Trials", "20");
  await app.unfold("Search spaces");
  const size = app.stat("Grid size");
  const usualSize = await size.innerText();
  await expect(app.stat("Estimated cost")).toHaveText(/\d m?s$/);
  const dimensions = page.locator(".dimension");
  while ((await dimensions.count()) > 0) await dimensions.first().getByText("Remove").click();
  await expect(size).toHaveText("1");

  await app.field("Add a parameter").selectOption("n_neighbors");
  await app.enter("From", "900");
  await expect(app.alert).toContainText("needs a low end below its high end");
  await app.enter("From", "2");
  await app.field("In a grid").selectOption("Listed points");
  await app.enter("Grid points", "3, 7, 11");
  await app.field("Add a parameter").selectOption("weights");
  await expect(size).toHaveText("6");
  await dimensions.last().getByLabel("Only when").selectOption("n_neighbors");
  await app.enter("Is one of", "7");
  await expect(size).toHaveText("4");
  await app.run();

  await app.go("Tuning");
  await expect(app.rowsIn("Trials")).toHaveCount(5);
  expect((await app.rowsIn("Trials").locator("code").allTextContents()).sort()).toEqual([
    "defaults",
    "n_neighbors=11",
    "n_neighbors=3",
    "n_neighbors=7, weights=distance",
    "n_neighbors=7, weights=uniform",
  ]);
  await app.button("Continue the study").click();
  await expect(page.getByText("It has no settings left to try.")).toBeVisible();
  await app.button("Edit the search spaces").click();
  await dimensions.last().getByLabel("Tries").selectOption("One value");
  await expect(size).toHaveText("3");
  await app.button("Reset this space").click();
  await expect(size).toHaveText(usualSize);
});

test("each optimizer searches", async ({ app, page }) => {
  await app.open(trays(300));
  await app.pickModels("DecisionTree");
  await app.field("Tune the best models").check();
  await app.enter("Trials", "10");
  for (const optimizer of ["Pruned grid", "Full grid", "Random", "Successive halving", "TPE"]) {
    await app.field("Optimizer").selectOption(optimizer);
    await app.run();
    await app.go("Tuning");
    await expect(page.locator(".stat", { hasText: optimizer })).toContainText("10");
    if (optimizer === "Random") await expect(app.stat("Pruned")).toHaveText("0");
    if (optimizer === "Successive halving") await expect(app.rowsIn("Trials").last()).toContainText("on 11%");
    await app.go("Setup");
    await app.unfold("Tuning");
  }
});

test("a row is tuned, its study continued, and several are tuned together", async ({ app, page }) => {
  await app.open(trays(150));
  await app.pickModels("DecisionTree", "KNeighbors");
  await app.field("Optimizer").selectOption("TPE");
  await app.run();
  await app.button("DecisionTree").click();
  await app.button("Tune").click();
  await app.finished();
  const before = Number(await app.stat("Trials").innerText());
  await app.field("Trials to add").selectOption("5");
  await app.button("Continue the study").click();
  await expect(app.stat("Trials")).toHaveText(String(before + 5));
  await app.finished();

  await app.unfold("New study");
  const picks = page.getByRole("group", { name: "Models in the study" });
  for (const name of ["DecisionTree", "KNeighbors"]) await picks.getByLabel(name).check();
  await app.field("Optimizer").selectOption("Random");
  await app.enter("Most trials", "12");
  await app.button("Start the study").click();
  await app.finished();
  await expect(page.getByRole("radio", { name: / or / })).toBeChecked();
  await expect(app.rowsIn("Trials")).toHaveCount(12);
  for (const name of ["DecisionTree", "KNeighbors"])
    await expect(app.rowsIn("Trials").filter({ hasText: `model=${name}, ` })).not.toHaveCount(0);

  // A study must not outlive its model and stop the next run.
  await app.go("Leaderboard");
  await app.button("DecisionTree").click();
  await app.button("Remove").click();
  await app.finished();
  await expect(app.leaderboard.getByRole("columnheader", { name: "Tuned" })).toHaveCount(0);
});

test("a study's charts follow the log scale, and leave out a diverged trial", async ({ app, page }) => {
  await app.open(trays(150));
  await app.target.selectOption("sun");
  await app.pickModels("Ridge");
  await app.field("Tune the best models").check();
  await app.field("Optimizer").selectOption("Full grid");
  await app.unfold("Search spaces");
  const alpha = page.getByRole("group", { name: /^alpha/ });
  await alpha.getByLabel("Scale").selectOption("Log");
  await alpha.getByLabel("Grid points").fill("0.0001, 0.001, 0.01, 0.1, 10000");
  await app.run();
  await app.go("Tuning");
  const points = app.chart("Score by trial").locator(".scatterlayer .point");
  await app.unfold("Slices");
  await app.unfold("Parallel coordinates");
  const lines = app.chart("Parallel coordinates").locator(".js-line");
  const tick = (text: string) => app.chart("Parallel coordinates").getByText(text, { exact: true });
  await expect(lines).toHaveCount(5);
  await expect(tick("10,000")).toHaveCount(0);
  await app.field("Best half").check();
  await expect(page.getByText(/The charts leave out \d trials/)).toBeVisible();
  await app.field("All").check();
  await expect(points).toHaveCount(6);
  await expect(lines).toHaveCount(6);
  await expect(app.chart("Importance of each parameter")).toContainText("alpha");
  await expect(app.chart("Score against alpha")).toContainText("alpha (log)");
  const heightAt = async (text: string) => Number(await tick(text).getAttribute("y"));
  const [low, middle, high] = await Promise.all(["0.0001", "1", "10,000"].map(heightAt));
  expect(low).toBeGreaterThan(high);
  expect(middle).toBeCloseTo((low + high) / 2, 1);
});

test("the selector gives its reasons, and the presets their scores", async ({ app }) => {
  await app.open(trays(150));
  await app.pickModels("LogisticRegression", "ExtraTrees", "DecisionTree");
  await app.field("Tune the best models").check();
  await app.field("Method").selectOption("greedy");
  await app.enter("Trials", "2");
  await app.enter("Models to tune", "1");
  await app.unfold("Selection");
  await app.field("Choose finalists by").selectOption("Stability");
  await app.enter("Stability weight", "0.7");
  await app.run();
  await app.go("Tuning");
  await app.unfold("Presets");
  await expect(app.rowsIn("Presets").filter({ hasText: "ExtraTrees" }).first()).toContainText(/0\.\d+ ± /);
  await app.unfold("Finalists");
  await expect(app.rowsIn("Selection")).toHaveText([/Selected.*less 0\.7 × the spread/, /spread/, /spread/]);

  await app.button("Change how they are chosen").click();
  await app.field("Choose finalists by").selectOption("Generalisation");
  await app.enter("Gap penalty", "3");
  await app.run();
  await app.go("Tuning");
  await app.unfold("Finalists");
  await expect(app.rowsIn("Selection").first()).toContainText(/LogisticRegression Selected.*3 × the gap/);
});

test("ties are marked, and too few folds lead to repeated cross-validation", async ({ app, page }) => {
  await app.train(trays(150), "LogisticRegression", "LinearDiscriminantAnalysis");
  await expect(app.leaderboard.getByText(/^Tied/)).toHaveCount(1);
  await expect(page.getByText("The simplest is LogisticRegression.")).toBeVisible();
  await app.unfold("Ties");
  await expect(app.rowsIn("Ties")).toHaveText([/Tied$/, /^Dummy.*Worse$/]);

  await app.button("Change the test").click();
  await app.field("Test for ties").selectOption("Wilcoxon signed-rank test");
  await app.enter("Significance level", "0.01");
  await app.run();
  await expect(page.getByText(/never find a difference at the 0\.01 level/)).toBeVisible();
  await expect(app.leaderboard.getByText(/^Tied/)).toHaveCount(0);
  await app.button("Use repeated cross-validation").click();
  await app.finished();
  await expect(page.getByText("over 15 folds")).toBeVisible();
  await expect(page.getByText("never find a difference")).toHaveCount(0);
});
