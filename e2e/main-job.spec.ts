import { gzipSync } from "node:zlib";
import { SAMPLES } from "../src/ui/store/samples.ts";
import { App } from "./harness/app.ts";
import { csvFile, rowsOf, trayRows, trays } from "./harness/tables.ts";
import { expect, test } from "./harness/test.ts";

test("a dropped CSV becomes a leaderboard and predictions, with every default", async ({ app, page }) => {
  await app.drop(trays());
  await expect(app.target).toHaveValue("sprouted");
  await expect(app.target.getByRole("option")).toHaveText(["sun", "water", "soil", "sprouted"]);
  await expect(app.field("Task")).toHaveValue("classification");
  await expect(app.status).not.toHaveText(/^Finished/);
  await app.run();

  await expect(page.locator(".verdict-sentence")).toHaveText(
    /^Tested on 60 unseen rows, the winner got \d+% right/,
  );
  await expect(page.getByRole("list", { name: "What next" }).getByRole("link")).toHaveText([
    "Predict",
    "Inspect",
    "Export",
  ]);
  await expect(page.getByText(/^On 60 rows it never saw, .* reliably better than guessing/)).toBeVisible();
  await expect(
    page.getByRole("img", { name: /^Holdout score 0\.9.* against 0\.500 for guessing/ }),
  ).toBeVisible();
  await expect(app.leaderboard.getByRole("columnheader", { name: "ROC AUC higher is better" })).toBeVisible();
  await expect(app.leaderboard.getByText("Winner", { exact: true })).toHaveCount(1);
  await expect(app.row("Dummy")).toContainText(/Baseline0\.500 ± 0\.000/);
  expect((await app.models()).length).toBeGreaterThan(5);
  await expect(app.chart("Each model's score on each fold")).toContainText((await app.models())[0]);

  const fresh = trayRows(50, 2);
  const given = fresh.map(([sun, water, soil], at) => [`tray ${at}`, soil, water, sun]);
  await app.go("Predict");
  await app.drop(csvFile("new.csv", [["note", "soil", "water", "sun"], ...given]));
  const file = await app.download("Download predictions");
  const [header, ...rows] = rowsOf(file);
  expect(file.name).toBe("new-predictions.csv");
  expect(header).toEqual(["note", "soil", "water", "sun", "prediction", "probability_no", "probability_yes"]);
  expect(rows.map((row) => row.slice(0, 4))).toEqual(given.map((row) => row.map(String)));
  for (const [, , , , prediction, no, yes] of rows) {
    expect(Number(no) + Number(yes)).toBeCloseTo(1, 6);
    expect(prediction).toBe(Number(yes) > Number(no) ? "yes" : "no");
  }
  expect(rows.filter((row, at) => row[4] === fresh[at][3]).length).toBeGreaterThanOrEqual(40);
});

test("Run works the moment that a target is chosen", async ({ app }) => {
  await app.open(trays(120));
  await app.pickModels("KNeighbors");
  await app.page.evaluate(() => {
    const select = document.querySelector("select");
    if (select) select.value = "sun";
    select?.dispatchEvent(new Event("change", { bubbles: true }));
    document.querySelector<HTMLElement>(".run-button")?.click();
  });
  await app.finished();
  await expect(app.page.getByText("Regression of sun in trays.csv")).toBeVisible();
  await expect(app.leaderboard.getByRole("columnheader", { name: "RMSE lower is better" })).toBeVisible();
});

test("one worker and two give the same leaderboard", async ({ app, page }) => {
  const boards: string[][] = [];
  for (const workers of [1, 2]) {
    await page.reload();
    await app.open(trays(200));
    await app.pickModels("LogisticRegression", "RandomForest", "HistGradientBoosting");
    await app.field("Tune the best models").check();
    await app.field("Method").selectOption("greedy");
    await app.enter("Trials", "4");
    await app.unfold("Effort and limits");
    await app.enter("Workers", String(workers));
    await app.run();
    // All but the last column, which is a time.
    const cells = await app.leaderboard.locator("tbody td:not(:last-child)").allTextContents();
    boards.push([...cells, String((await app.predict(trays(20, "new.csv", 2))).content)]);
  }
  expect(boards[0].join()).toMatch(/RandomForest.*0\.9\d\d ± /);
  expect(boards[1]).toEqual(boards[0]);
});

test("a saved model predicts identically in a fresh page", async ({ app, context, site }) => {
  await app.train(trays(), "HistGradientBoosting");
  const before = await app.predict(trays(40, "new.csv", 2));
  const model = await app.download("Download the model");
  expect(model.name).toBe("trays.tabfit");

  const later = new App(await context.newPage());
  await later.page.goto(site);
  await later.drop(model);
  await expect(later.heading("HistGradientBoosting")).toBeVisible();
  await expect(later.page.getByText("Trained on 300 rows")).toBeVisible();
  await expect(later.field("Columns that the model needs").getByRole("listitem")).toHaveText([
    "sun Number",
    "water Number",
    "soil Category",
  ]);
  await expect(later.target).toHaveCount(0);
  const after = await later.predict(trays(40, "new.csv", 2));
  expect(rowsOf(after)).toHaveLength(41);
  expect(after).toEqual(before);

  await later.choose({ name: "cut.tabfit", content: model.content.slice(0, 200) }, "Open a saved model");
  await expect(later.alert).toContainText("damaged");
  await expect(later.heading("40 rows predicted")).toBeVisible();
  await later.button("Close this model").click();
  await expect(later.heading("There is no model yet")).toBeVisible();
});

for (const { name, target, task, rows, credit, drop = [] } of SAMPLES) {
  test(`the sample ${name} runs`, async ({ app, page }) => {
    await app.button(name).click();
    await expect(app.target).toHaveValue(target);
    await expect(app.field("Task")).toHaveValue(task);
    await expect(app.stat("Rows")).toHaveText(rows.toLocaleString("en-US"));
    await expect(page.getByText(`Source: ${credit}`)).toBeVisible();
    await app.pickModels("HistGradientBoosting");
    await expect(page.getByText("You left it out.")).toHaveCount(drop.length);
    await app.run();
    await expect(app.heading("Beats guessing")).toBeVisible();
  });
}

test("the first screen needs under 160 kB of gzipped JavaScript", async ({ page, site }) => {
  const scripts: Promise<Buffer>[] = [];
  page.on("response", (response) => response.url().endsWith(".js") && scripts.push(response.body()));
  await page.goto(site, { waitUntil: "networkidle" });
  const bytes = (await Promise.all(scripts)).reduce((total, body) => total + gzipSync(body).length, 0);
  expect(bytes).toBeGreaterThan(0);
  expect(bytes).toBeLessThan(160_000);
});
