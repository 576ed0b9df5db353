import { reviews } from "../src/automl/testing/tables.ts";
import { csvFile, rowsOf } from "./harness/tables.ts";
import { expect, test } from "./harness/test.ts";

test("a table of text is planned, trained, inspected and used on new sentences", async ({ app, page }) => {
  const rows = rowsOf({ name: "", content: reviews() }).map(([review, , mood]) => [review, mood]);
  await app.open(csvFile("reviews.csv", rows));
  await app.go("Setup");
  const plan = app.rowsIn("What happens to each column");
  await expect(plan).toContainText("TF-IDF of words and character runs");
  await app.unfold("Preprocessing");
  await app.field("Read free text as").selectOption("words");
  await app.enter("Text components", "9");
  await expect(plan).toContainText("TF-IDF of words, reduced to 9 components");
  await app.unfold("Models");
  await expect(app.field("ComplementNB")).toBeChecked();
  await app.unfold("Models");

  await app.pickModels("LogisticRegression", "DecisionTree");
  await app.run();
  await expect(app.heading("Beats guessing")).toBeVisible();

  await app.go("Inspect");
  await app.field("Model").selectOption("LogisticRegression");
  await app.field("Structure").check();
  await expect(app.rowsIn("Weights").first()).toContainText(/^review: (awful|bland|cold|rude|差|很 差)/);
  await expect(page.locator(".tree-node").first()).toContainText("review (component");
  await app.field("What if").check();
  await app.enter("review", "superb and friendly");
  await expect(page.getByText(/^Was /)).toBeVisible();

  await app.go("Export");
  await expect(page.getByText("ONNX cannot cut into the same terms").first()).toBeVisible();

  const predicted = await app.predict(csvFile("new.csv", [["review"], ["Lovely bread!"], ["so rude"]]));
  expect(rowsOf(predicted).map(([, prediction]) => prediction)).toEqual(["prediction", "good", "bad"]);
});
