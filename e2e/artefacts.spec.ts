import { writeFile } from "node:fs/promises";
import { pathToFileURL } from "node:url";
import { strFromU8, unzipSync } from "fflate";
import { seriousViolations } from "./harness/access.ts";
import { csvFile, rowsOf, trayRows } from "./harness/tables.ts";
import { expect, test } from "./harness/test.ts";

const NAMES = ["<i>sun</i>", "**water** | [x](y)", "=soil", "sprouted"];

test("artefacts are shown, edited, and downloaded singly or as a zip", async ({
  app,
  page,
  browser,
}, info) => {
  await app.train(csvFile("trays.csv", [NAMES, ...trayRows(100)]), "LogisticRegression");
  await app.go("Export");
  const report = page.frameLocator("iframe[title=Report]");
  await expect(report.getByRole("img", { name: "Permutation importance" })).toContainText(NAMES[0]);

  const preview = page.locator(".artefact-preview");
  const show = (name: string) => page.getByRole("radio", { name, exact: true }).check();
  await show("Model card");
  await app.unfold("Fill in the card");
  await app.field("Intended uses").fill("Sowing <u>plans</u>");
  await expect(preview).toContainText("Intended uses: Sowing <u>plans</u>");
  expect(await seriousViolations(page)).toEqual([]);
  await app.field("Owner").fill("The nursery");
  expect(String((await app.download("Download model-card.md")).content)).toContain("**Owner:** The nursery");

  for (const [title, text] of [
    ["Model card as JSON", '"owner": "The nursery"'],
    ["Model", NAMES[0]],
    ["Workbook", "Winner"],
    ["Preprocessing report", NAMES[1]],
    ["Selection report", "Statistical ties"],
    ["Tuning report", "Tuning was off."],
    ["Time and memory", "Peak memory was not measured"],
    ["Configuration", '"target": "sprouted"'],
    ["Result", '"task": "classification"'],
    ["Log", '"format":"tabfit-log"'],
    ["Training rows", "80 rows of 5 features"],
    ["Holdout rows", "20 rows of 5 features"],
  ]) {
    await show(title);
    await expect(preview).toContainText(text);
    await expect(preview.locator("i, u, a, img")).toHaveCount(0);
  }
  expect(rowsOf(await app.download("Download preprocessed-test.csv"))).toHaveLength(21);

  const zip = await app.download("Download all as a zip");
  const files = unzipSync(new Uint8Array(Buffer.from(zip.content)));
  expect(zip.name).toMatch(/^trays-tabfit-\d{8}-\d{6}\.zip$/);
  expect(Object.keys(files)).toEqual([
    ...(await page.locator(".artefact-list small").allTextContents()),
    "warnings.txt",
  ]);
  await expect(page.getByText(/^preprocessed-train.csv: An apostrophe was put/)).toBeVisible();
  expect(JSON.parse(strFromU8(files["model-card.json"])).intendedUse.uses).toBe("Sowing <u>plans</u>");
  await app.field("With the preprocessed rows").uncheck();
  const light = unzipSync(new Uint8Array(Buffer.from((await app.download("Download all as a zip")).content)));
  expect(Object.keys(light)).toEqual(Object.keys(files).filter((name) => !/\.(csv|txt)$/.test(name)));

  await page.reload();
  await expect(page).toHaveURL(/#\/export\/\w/);
  await expect(page.getByRole("radio", { name: "Report", exact: true })).not.toBeChecked();
  await show("Report");
  await expect(report.getByRole("img", { name: "Permutation importance" })).toContainText(NAMES[0]);
  await show("Model card");
  await expect(preview).toContainText("Owner: The nursery");

  // By itself, the report asks for nothing, breaks no rule of its own policy, and fits a phone.
  const address = pathToFileURL(info.outputPath("report.html"));
  await writeFile(address, files["report.html"]);
  const alone = await browser.newPage({ viewport: { width: 390, height: 800 } });
  const seen: string[] = [];
  alone.on("request", (request) => seen.push(request.url()));
  alone.on("console", (message) => seen.push(message.text()));
  await alone.goto(address.href);
  await expect(alone.getByRole("heading", { level: 1 })).toHaveText('A model for "sprouted"');
  expect(await alone.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  expect(seen).toEqual([address.href]);
  await alone.close();
});
