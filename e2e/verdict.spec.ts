import { Random } from "../src/math/random.ts";
import { csvFile, rowsOf, trays } from "./harness/tables.ts";
import { expect, test } from "./harness/test.ts";

function table(name, header, rows, cellsOf) {
  const random = new Random(1);
  return csvFile(name, [header, ...Array.from({ length: rows }, (_, row) => cellsOf(random, row))]);
}

test("noise is no better than the best guess by F1, which names its class", async ({ app, page }) => {
  await app.open(
    table("noise.csv", ["a", "b", "passed"], 300, (random, row) => [
      random.normal().toFixed(3),
      random.normal().toFixed(3),
      row % 5 < 3 ? 1 : 0,
    ]),
  );
  await app.pickModels("DecisionTree");
  await app.unfold("Metric");
  await app.field("Rank models by").selectOption("f1");
  await app.run();
  await expect(app.heading("No better than guessing")).toBeVisible();
  await expect(app.leaderboard.getByRole("columnheader", { name: 'F1 for "1"' })).toBeVisible();
  await expect(app.row("Dummy")).toContainText("0.750");
  await expect(page.locator(".verdict")).toContainText('guessing (0.750, by always answering "1")');
  await expect(page.locator(".verdict-sentence")).toContainText("against 60% for always answering");
});

test("ratings get a hint that leads to regression", async ({ app, page }) => {
  await app.open(
    table("ratings.csv", ["wait", "stars"], 150, (random, row) => [
      (20 - 3 * (row % 5) + random.normal()).toFixed(2),
      1 + (row % 5),
    ]),
  );
  await app.pickModels("Ridge");
  const hint = page.getByText('"stars" is predicted as 5 classes with no order');
  await expect(hint).toBeVisible();
  await app.field("Task").selectOption("regression");
  await expect(hint).toBeHidden();
  await app.run();
  await app.go("Predict");
  await expect(page.getByText("a number, between 1 and 5")).toBeVisible();
});

test("a line goes on, stops at its bound, and rows unlike training are marked", async ({ app, page }) => {
  const bills = table("bills.csv", ["units", "people", "cost"], 120, (random, row) => {
    const units = 10 + row + random.uniform();
    return [units.toFixed(2), 1 + random.below(4), (12 * units + 5 * random.normal()).toFixed(2)];
  });
  const fresh = csvFile("new.csv", [
    ["units", "people"],
    [1000, 2],
    [-20, 2],
    [50, ""],
  ]);
  const predicted = async () => rowsOf(await app.predict(fresh)).map((row) => Number(row[2]));
  await app.train(bills, "LinearRegression");
  const [, far, below] = await predicted();
  expect(Math.abs(far - 12_000)).toBeLessThan(60);
  expect(below).toBe(0);
  await expect(page.getByText(/"units" is far outside its training range .* in 1 row \(1\)/)).toBeVisible();
  await expect(page.getByText("The prediction was stopped at 0 in 1 row (2)")).toBeVisible();
  await expect(app.rowsIn("Predictions").nth(0)).toContainText("Out of range");
  await expect(app.rowsIn("Predictions").nth(2)).toContainText("New blank");

  await app.go("Setup");
  await app.unfold("Ensemble");
  await app.field("Keep predictions within bounds").uncheck();
  await app.run();
  expect(Math.abs((await predicted())[2] + 240)).toBeLessThan(10);
});

test("under a budget, Setup plans the samples that Run then takes", async ({ app, page }) => {
  await app.open(trays(12_000));
  await app.pickModels("GaussianNB", "SVC");
  await app.unfold("Effort and limits");
  await app.enter("Time budget", "8");
  const sample = /It trains on a sample of [\d,]+ rows/;
  const planned = page.getByText(sample).first();
  await expect(planned).toContainText("over the limit");
  const [promised] = sample.exec(await planned.innerText());
  await app.run();
  await expect(app.row("SVC")).toContainText(promised);
});
