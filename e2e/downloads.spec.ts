import { csvFile, rowsOf } from "./harness/tables.ts";
import { expect, test } from "./harness/test.ts";

const training = Array.from({ length: 60 }, (_, row) => [
  row % 11,
  row % 2 ? "+1 day" : "-2 days",
  row % 11 > 5 ? "+ve" : "-ve",
]);
const NEW_ROWS = [
  ["dose", "change", "lot", "version", "phone"],
  [10, "+1 day", "12E3", "3.10", "+4915112345678"],
  [0, "-2 days", "4512", "3.1", "+14155550100"],
];

test("downloads keep their cells' values, say when an apostrophe was added, and are read back", async ({
  app,
  page,
}) => {
  const notice = page.getByRole("note", { name: "About the download" });
  await app.train(csvFile("tests.csv", [["dose", "change", "result"], ...training]), "GaussianNB");
  const guarded = await app.predict(csvFile("new.csv", NEW_ROWS));
  expect(rowsOf(guarded)[1].slice(0, 6)).toEqual(["10", "'+1 day", "12E3", "3.10", "+4915112345678", "'+ve"]);
  await expect(notice).toContainText(/Saved new-predictions.csv.*before 4 cells.*"\+1 day"/);
  await notice.getByRole("button", { name: "Close this notice" }).click();
  await expect(notice).toBeHidden();

  await app.choose({ name: "again.csv", content: guarded.content }, "Choose new rows");
  await expect(page.getByText(/^From again.csv\.$/)).toBeVisible();
  await app.field("Download as").selectOption("json");
  const [first, second] = JSON.parse(String((await app.download("Download predictions")).content));
  expect(first).toMatchObject({
    dose: 10,
    change: "+1 day",
    lot: "12E3",
    version: "3.10",
    phone: "+4915112345678",
  });
  expect([first.prediction, first.prediction_2, second.prediction_2]).toEqual(["+ve", "+ve", "-ve"]);
  expect(first["probability_+ve_2"]).toBe(first["probability_+ve"]);
  await expect(notice).toBeHidden();

  await app.go("Export");
  await app.field("Holdout rows").check();
  await app.download("Download preprocessed-test.csv");
  await expect(notice).toContainText("before 12 cells");
});
