import { mockError } from "../src/llm/testing/mock-server.ts";
import { guesser, memoriser, served } from "../src/tools/memorisation/engine/testing/mock-models.ts";
import { duplicates, lamps } from "../src/tools/memorisation/engine/testing/tables.ts";
import { expectAccessible } from "./harness/access.ts";
import type { App } from "./harness/app.ts";
import { consent, expect, switchOn, test } from "./harness/language-model.ts";
import { rowsOf } from "./harness/tables.ts";

const item = ({ page }: App, name: string) => page.getByRole("listitem", { name, exact: true });
const answer = (app: App, name: string) => consent(app).getByRole("button", { name, exact: true }).click();

async function askAll(app: App): Promise<void> {
  await app.button("Ask all").click();
  for (const purpose of ["with rows", "without rows"]) {
    await expect(consent(app)).toContainText(purpose);
    await answer(app, "Send");
  }
  await expect(app.button("Ask all")).toBeVisible({ timeout: 60_000 });
}

test("a chat model that has the file is found out, once the user lets rows go", async ({
  app,
  page,
  server,
}) => {
  server.reply(served(memoriser(lamps())));
  await app.open({ name: "lamps.csv", content: lamps() });
  await switchOn(app, server);
  await app.go("Memorisation");
  await app.button("Ask all").click();
  await expect(consent(app)).toContainText("Rows of your file will be sent");
  await answer(app, "Don't send");
  await expect(page.getByText("Nothing was sent.")).toBeVisible();
  expect(server.requests).toEqual([]);

  await askAll(app);
  await expect(app.heading("The language model has memorised this file")).toBeVisible();
  for (const name of ["Next row", "Missing cell", "First token"])
    await expect(item(app, name)).toContainText(/Memorised.*25 of 25 exact/);
  await expect(item(app, "Column names")).toContainText("3 of the next 3 names");
  const report = String((await app.download("Download the report")).content);
  expect(report).toContain("| First rows | Memorised | 4 | 4 |");
  expect(report).toContain("A negative proves nothing");

  server.reply(() => "<b>L1</b>,20.0");
  await app.button("Ask: Next row").click();
  await expect(item(app, "Next row")).toContainText(/No evidence.*0 of 25 exact/);
  for (const name of ["Next row", "Samples"]) await item(app, name).getByText("Details").click();
  await expect(app.rowsIn("Answers: Next row").first().locator("ins").first()).toContainText("<b>");
  await expectAccessible(page, "main");
});

test("a completion model that guesses well on duplicates is not, and a check can be stopped", async ({
  app,
  page,
  server,
}) => {
  server.reply(served(guesser));
  await app.open({ name: "repeats.csv", content: duplicates() });
  await switchOn(app, server);
  await app.go("Memorisation");
  await app.field("Kind of model").selectOption("completion");
  await askAll(app);
  await expect(item(app, "Next row")).toContainText(/\b1\d of 25 exact/);
  await expect(page.getByText("Memorised", { exact: true })).toHaveCount(0);
  await expect(page.getByText("A negative proves nothing")).toBeVisible();
  expect(new Set(server.requests.map(({ path }) => path))).toEqual(new Set(["/v1/completions"]));

  server.reply("a", { hang: true });
  await app.button("Ask: Next row").click();
  await expect(page.getByText("query 2 of 25")).toBeVisible();
  await app.button("Cancel the check").click();
  await expect(item(app, "Next row")).toContainText(/\b1\d of 25 exact/);
  server.reply(mockError(404, "Not here"));
  await app.button("Ask: First rows").click();
  await expect(app.alert).toContainText("If this is a chat model, ask it as one.");
});

test("perturbed copies download and open, with no model", async ({ app }) => {
  await app.open({ name: "lamps.csv", content: lamps() });
  await app.target.selectOption("tint");
  await app.go("Memorisation");
  await app.unfold("Choose the new words");
  await app.enter("watts", "Power");
  await app.enter("tint: warm", "golden");
  const saving = app.page.waitForEvent("download");
  await item(app, "Renamed and reworded").getByRole("button", { name: "Download" }).click();
  const content = Buffer.concat(await (await (await saving).createReadStream()).toArray());
  const [names, ...rows] = rowsOf({ name: "", content });
  expect([names[1], rows.length]).toEqual(["Power", 120]);
  expect(new Set(rows.map((cells) => cells[3]))).toEqual(new Set(["golden", "Cool", "Amber"]));

  await item(app, "Standardised and anonymous").getByRole("button", { name: "Open as a table" }).click();
  await expect(app.heading("lamps-anonymous.csv")).toBeVisible();
  await expect(app.target).toHaveValue("Y");
});
