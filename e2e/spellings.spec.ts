import { rowsOf } from "./harness/tables.ts";
import { expect, test } from "./harness/test.ts";

const HEADER = "net weight,fee,zip,spend";

function parcels(count: number, line: (kilos: number, fee: number, zip: number) => string): string[] {
  return Array.from({ length: count }, (_, row) => {
    const [kilos, fee, zip] = [50 + ((row * 7) % 41), 10 + ((row * 5) % 23), [2134, 7030, 94_105][row % 3]];
    return `${line(kilos, fee, zip)},${3 * kilos + fee + (zip % 100) + (row % 4) / 2}`;
  });
}

const fileOf = (name: string, header: string, lines: string[]) => ({
  name,
  content: [header, ...lines].join("\n"),
});
const asTrained = (count: number) =>
  parcels(count, (kilos, fee, zip) => `${kilos} kg,$${fee},${String(zip).padStart(5, "0")}`);
const respelled = (count: number) =>
  fileOf(
    "other.csv",
    HEADER.replace("net weight", "Net_Weight"),
    parcels(count, (kilos, fee, zip) => `${kilos * 1000} g,€${fee},${zip}`),
  );

test("new rows in another spelling are converted or warned of", async ({ app, page }) => {
  await app.train(fileOf("parcels.csv", HEADER, asTrained(90)), "Ridge");
  const predictionsFor = async (file) => rowsOf(await app.predict(file)).map((cells) => cells[4]);
  const same = await predictionsFor(fileOf("same.csv", HEADER, asTrained(3)));
  await expect(page.locator(".note")).toHaveCount(0);

  await app.choose(respelled(3), "Choose new rows");
  await expect(page.locator(".note")).toHaveText([
    /"fee".*currency "\$".*currency "€"/,
    /"Net_Weight".*unit "kg".*unit "g".*converted/,
    /"zip".*"2134" is "02134"/,
    /"Net_Weight" is taken for "net weight"/,
  ]);
  await expect(page.locator(".note-warning")).toHaveText([/"fee"/]);
  expect(rowsOf(await app.download("Download predictions")).map((cells) => cells[4])).toEqual(same);
});

test("a test file in another spelling is warned of before the run and after it", async ({ app, page }) => {
  await app.open(fileOf("parcels.csv", HEADER, asTrained(90)));
  await app.pickModels("Ridge");
  await app.unfold("Validation");
  await app.choose(respelled(30), "Choose a test file");
  const warning = page.locator(".note", { hasText: /In the test file: .*"fee".*"\$".*"€"/ });
  await expect(warning).toBeVisible();
  await app.run();
  await expect(warning).toBeVisible();
});
