import { Random } from "../src/math/random.ts";
import { csvFile } from "./harness/tables.ts";
import { expect, test } from "./harness/test.ts";

const random = new Random(4);
/** Each school has a level of its own, and no column says anything about a new school. */
const rows = Array.from({ length: 60 }, (_, school) => {
  const [budget, size, level] = [random.normal(), random.normal(), 10 * random.normal()];
  return Array.from({ length: 6 }, () => [
    `S${school}`,
    ...[budget, size, random.normal(), 50 + level + 4 * random.normal()].map((value) => value.toFixed(2)),
  ]);
}).flat();
const pupils = csvFile("pupils.csv", [["school", "budget", "size", "age", "score"], ...rows]);
const WARNING = 'The score holds only for known values of "school".';

test("a score that rests on knowing the schools says so, and one click tests new ones", async ({
  app,
  page,
}) => {
  await app.open(pupils);
  await app.target.selectOption("score");
  await app.pickModels("RandomForest");
  await app.run();
  await expect(app.heading('Beats guessing, for known values of "school"')).toBeVisible();
  const note = page.locator(".note-warning", { hasText: WARNING });
  await expect(note).toHaveCount(1);
  await expect(note).toBeInViewport();

  await app.go("Diagnosis");
  await expect(page.locator(".finding", { has: app.heading("Data leakage") })).toContainText(WARNING);
  await expect(page.getByText("Nothing found")).toHaveCount(0);
  await app.go("Leaderboard");

  await app.button("Group by it and train again").click();
  await expect(app.heading("No better than guessing")).toBeVisible();
  await expect(page.getByText(WARNING)).toHaveCount(0);
});

test("Setup offers the grouping before any run", async ({ app, page }) => {
  await app.open(pupils);
  await app.target.selectOption("score");
  await app.pickModels("Ridge");
  await expect(page.getByText(WARNING)).toBeVisible();
  await app.button("Group by it").click();
  await expect(page.getByText("Grouped k-fold · 5 folds")).toBeVisible();
  await expect(page.getByText(WARNING)).toHaveCount(0);
});
