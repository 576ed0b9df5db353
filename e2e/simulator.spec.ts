import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { unzipSync } from "fflate";
import { seriousViolations } from "./harness/access.ts";
import { expect, test } from "./harness/test.ts";

test("a template leads to a leaderboard, and its findings are set beside the truth", async ({
  app,
  page,
  site,
}) => {
  await page.goto(`${site}#/simulator`);
  await app.button("Education").click();
  await expect(app.chart("Trajectories of cramming")).toBeVisible();
  await app.field("Plant a fault").selectOption("feature_redundancy");
  await app.button("Train on it").click();
  await app.finished();

  const card = (title: string) => page.locator(".card", { has: app.heading(title) });
  await expect(card("Planted and diagnosed")).toContainText(/Redundant columns\..*Found\./);
  await expect(card("What drives quiz_score")).toContainText("Found 2 of 2 true drivers", {
    timeout: 60_000,
  });
  await expect(app.rowsIn("Importance and truth").filter({ hasText: "commute" })).toContainText("Unrelated");
  await expect(card("Recovered archetypes")).toContainText(/Recovered (9\d|>99|100)% of 480/, {
    timeout: 60_000,
  });
  expect(await seriousViolations(page)).toEqual([]);
  await page.getByRole("link", { name: "Go to Leaderboard" }).click();
  await expect(app.row("Ridge")).toBeVisible();
  await page.goBack();
  await expect(app.heading("Planted and diagnosed")).toBeVisible();
  await page.goBack();
  await expect(app.heading("What to simulate")).toBeVisible();
});

test("the form and the text edit one configuration, whose files are those that the CLI writes", async ({
  app,
  page,
  site,
}, info) => {
  await page.goto(`${site}#/simulator`);
  await app.enter("How many", "30");
  await app.unfold("Archetypes");
  const share = page.getByRole("group", { name: "fading" }).getByLabel("Share");
  await share.fill("0.5");
  await share.press("Enter");
  await expect(app.alert).toContainText("shares add up to 1.25");
  await app.button("Remove archetype seasonal").click();
  await expect(app.chart("Trajectories of fading")).toBeVisible();
  await app.unfold("Metrics");
  await page.getByRole("group", { name: "logins" }).getByLabel("Name").fill("visits");
  await page.keyboard.press("Enter");

  const show = (name: string) => page.getByRole("radio", { name }).check();
  await show("YAML or JSON");
  const text = await app.field("Configuration").inputValue();
  expect(text).toMatch(/count: 30.*# Each curve.*source: visits/s);
  await app.button("Retail").click();
  await app.button("Bring it back").click();
  await expect(app.field("Configuration")).toHaveValue(text);

  for (const format of ["csv", "parquet"]) {
    await show("Design");
    await show("YAML or JSON");
    await app.field("Configuration").fill(text.replace("format: csv", `format: ${format}`));
    await show("Tables");
    await expect(page.getByText("Valid", { exact: true })).toBeVisible();
    await expect(app.heading(`training_table.${format}`)).toBeVisible();
    await page.getByRole("button", { name: `fct_usage.${format}` }).click();
    await expect(app.rowsIn(`First rows of fct_usage.${format}`)).toHaveCount(12);
    const single = await app.download("Download this file");
    const zipped = unzipSync(Buffer.from((await app.download("Download all as a zip")).content));
    expect(Buffer.from(single.content).equals(zipped[single.name])).toBe(true);

    const [config, out] = [info.outputPath("config.yaml"), info.outputPath(format)];
    writeFileSync(config, zipped["config.yaml"]);
    execFileSync(process.execPath, ["dist/node/cli.js", "simulate", config, "--out", out]);
    expect(Object.keys(zipped).sort()).toEqual(
      readdirSync(out)
        .filter((name) => name[0] !== ".")
        .sort(),
    );
    for (const [name, bytes] of Object.entries(zipped))
      expect(readFileSync(`${out}/${name}`).equals(bytes), name).toBe(true);
  }
});
