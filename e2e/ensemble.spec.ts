import { csvFile, TRAY_COLUMNS, trayRows, trays } from "./harness/tables.ts";
import { expect, test } from "./harness/test.ts";

const MODELS = ["ExtraTrees", "GaussianNB", "KNeighbors", "DecisionTree"];

test("each method blends the members that it is given", async ({ app, page }) => {
  await app.train(trays(), ...MODELS);
  await app.go("Ensemble");
  await expect(page.getByText("The ensemble was off")).toBeVisible();
  const map = app.chart("Heat map of likeness");
  await expect(map.locator(".ytick")).toHaveCount(4);
  for (const measure of ["Errors", "Classes"]) {
    const before = await map.textContent();
    await app.field(measure).check();
    await expect(map).not.toHaveText(before ?? "");
  }

  const blend = async (method: string, choose: () => Promise<unknown>): Promise<void> => {
    await app.go("Setup");
    await app.unfold("Ensemble");
    await app.field("Method").selectOption(method);
    await choose();
    await app.run();
    await expect(app.row("Ensemble")).toContainText("±");
    await app.button("Ensemble").click();
    await expect(app.button("Configure")).toHaveCount(0);
    await page.getByRole("link", { name: "Open in Ensemble" }).click();
    await expect(page.getByRole("heading", { name: `${method} ensemble` })).toBeVisible();
  };
  await blend("Greedy", () => app.field("Members").selectOption("Any model"));
  const weights = await app.rowsIn("Members").locator("strong").allTextContents();
  expect(weights.reduce((total, text) => total + Number.parseInt(text, 10), 0) / 100).toBeCloseTo(1, 1);

  await blend("Voting", async () => {
    await app.field("Members").selectOption("The best few");
    await app.enter("How many", "2");
  });
  await expect(app.rowsIn("Members")).toHaveText([/^50%/, /^50%/]);

  await blend("Stacking", async () => {
    await app.field("Members").selectOption("My own pick");
    await app.field("ExtraTrees").uncheck();
  });
  const members = await app.rowsIn("Members").locator("td:first-child").allTextContents();
  expect(members.sort()).toEqual(MODELS.slice(1).sort());
});

test("the model's card shows the members and the tuned threshold", async ({ app, page }) => {
  // With so few that sprout, one half is far too high a threshold.
  const rows = trayRows(1500).filter((row, at) => row.at(-1) === "no" || at % 10 === 0);
  await app.open(csvFile("trays.csv", [TRAY_COLUMNS, ...rows]));
  await app.pickModels("GaussianNB", "KNeighbors");
  await app.field("Method").selectOption("Voting");
  await app.unfold("Metric");
  await app.field("Rank models by").selectOption("balanced_accuracy");
  await app.run();
  const threshold = page.getByText(/^Predicts "yes" when its probability is above \d/);
  await app.go("Predict");
  await expect(app.field("Members").getByRole("listitem")).toHaveText([/ 50%$/, / 50%$/]);
  await expect(threshold).toBeVisible();
  await app.go("Ensemble");
  await expect(threshold).toBeVisible();

  await app.button("Change the finish").click();
  await app.field("Tune the decision threshold").uncheck();
  await app.run();
  await app.go("Ensemble");
  await expect(page.getByText("Not tuned")).toBeVisible();
});

test("poor probabilities are calibrated, unless that is switched off", async ({ app, page }) => {
  await app.train(trays(600), "DecisionTree");
  await app.go("Ensemble");
  await expect(page.getByText("Calibrated on out-of-fold")).toBeVisible();
  await app.button("Change the finish").click();
  await app.field("Calibrate the probabilities").uncheck();
  await app.run();
  await app.go("Ensemble");
  await expect(page.getByText("Not calibrated")).toBeVisible();
});

test("a pinned row stays the winner until it is beaten", async ({ app }) => {
  await app.train(trays(), "LogisticRegression", "DecisionTree");
  for (const [pinned, outcome] of [
    ["DecisionTree", "is beaten"],
    ["LogisticRegression", "stays"],
  ]) {
    await app.button(pinned).click();
    await app.button("Pin as benchmark").click();
    await app.finished();
    await expect(app.heading(`The benchmark ${outcome}`)).toBeVisible();
    await expect(app.row(pinned)).toContainText("Pinned");
    await expect(app.row(pinned)).toContainText(await app.stat("To beat").innerText());
    await expect(app.row("LogisticRegression")).toContainText("Winner");
  }
});

test("a saved model is the benchmark, with a warning if it has seen the rows", async ({ app, page }) => {
  await app.train(trays(), "LogisticRegression");
  await app.go("Predict");
  const saved = await app.download("Download the model");
  await app.pickModels("DecisionTree");
  await app.unfold("Benchmark");
  await app.choose({ name: "cut.tabfit", content: saved.content.slice(0, 200) }, "Open a benchmark");
  await expect(app.alert).toContainText(/benchmark "cut.tabfit" could not be opened.*damaged/);
  await app.choose(saved, "Open a benchmark");
  await app.run();
  await expect(app.heading("The benchmark stays")).toBeVisible();
  await expect(app.row("Benchmark")).toContainText("Winner");
  const warning = page.locator(".note-warning", { hasText: "trained on about 300 rows" });
  await warning.getByRole("button", { name: "Change" }).click();
  await app.button("Remove the benchmark").click();
  await app.run();
  expect(await app.models()).toEqual(["DecisionTree", "Dummy"]);
});
