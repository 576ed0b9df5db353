import { plantedOrders } from "../src/automl/testing/planted.ts";
import { expectAccessible } from "./harness/access.ts";
import { csvFile, rowsOf } from "./harness/tables.ts";
import { expect, test } from "./harness/test.ts";

const fileOf = (name: string, rows: Record<string, string | number>[] = []) =>
  csvFile(name, [Object.keys(rows[0]), ...rows.map((row) => Object.values(row))]);

test("features from a second table go from a search to a prediction, and survive a reload", async ({
  app,
  page,
}) => {
  const { rows, orders } = plantedOrders(300, 1);
  await app.open(fileOf("customers.csv", rows));
  await app.target.selectOption("y");
  await app.go("Features");
  await app.drop(fileOf("orders.csv", orders));
  await expect(app.field("Key")).toHaveValue("customer");
  await expect(page.locator(".note")).toContainText("even those from after the outcome");
  await app.field("Count only those before").selectOption("seen");
  await app.enter("Most new features", "1");
  await app.button("Find features").click();
  await expect(app.heading("The new features help")).toBeVisible({ timeout: 60_000 });
  expect(Number(await app.stat("After").textContent())).toBeGreaterThan(
    Number(await app.stat("Before").textContent()),
  );

  await app.enter("Formula", "n1 * y");
  await expect(app.field("Formula")).toHaveAccessibleDescription(/At character 6 .*own row's target/);
  await app.enter("Formula", "n1 * n2");
  const inUse = app.rowsIn("Features in use");
  await expect(inUse).toHaveText([/The total of amount .*related_sum\(amount\)/, /n1 times n2/]);
  expect(rowsOf(await app.download("Download the table"))[0].slice(-2)).toEqual([
    "amount_related_sum",
    "feature_1",
  ]);
  await expectAccessible(page);

  await app.pickModels("LogisticRegression");
  await app.unfold("Metric");
  await app.field("Rank models by").selectOption("custom");
  await app.enter("The metric's formula", "mean((actual - probability) ^ 2)");
  await app.run();
  await expect(app.leaderboard).toContainText("Custom metric");

  await page.reload();
  await expect(app.leaderboard).toBeVisible();
  await app.go("Features");
  await expect(page.getByText(/^orders.csv, with/)).toBeVisible();
  await expect(inUse).toHaveCount(2);
  const movedHoldout = page.locator(".note-warning", { hasText: 'found "amount_related_sum"' });
  await expect(movedHoldout).toHaveCount(0);

  const fresh = plantedOrders(60, 2);
  await app.go("Predict");
  await app.choose(fileOf("new.csv", fresh.rows), "Choose new rows");
  await expect(app.alert).toContainText("also needs a second table");
  await app.choose(fileOf("new-orders.csv", fresh.orders), "Choose the second table");
  const [header, ...predicted] = rowsOf(await app.predict(fileOf("new.csv", fresh.rows)));
  const hits = predicted.filter((row) => row[header.indexOf("prediction")] === row[header.indexOf("y")]);
  expect(hits.length).toBeGreaterThan(45);

  await test.step("another split after the search is warned of", async () => {
    await app.go("Setup");
    await app.unfold("Effort and limits");
    await app.enter("Seed", "7");
    await app.run();
    await expect(movedHoldout).toBeVisible();
    await app.go("Diagnosis");
    await expect(app.heading("What was checked")).toBeVisible();
    await movedHoldout.getByRole("button", { name: "Change" }).click();
    await app.button("Remove what was found").click();
    await expect(inUse).toHaveText([/n1 times n2/]);
    await expect(movedHoldout).toHaveCount(0);
  });
});
