import type { MockReply, MockRequest } from "../src/llm/testing/mock-server.ts";
import { THEMES, ticketRows } from "../src/tools/clusters/engine/testing/tickets.ts";
import { consent, expect, switchOn, test } from "./harness/language-model.ts";
import { csvFile, rowsOf } from "./harness/tables.ts";

const tickets = csvFile("tickets.csv", ticketRows(120));
const newTickets = csvFile(
  "new.csv",
  ticketRows(6, 2).map((row) => row.slice(0, 3)),
);
const FATES = ["escalated", "closed", "closed", "escalated", "closed", "closed"];

function fatesIn([header, ...rows]: string[][]): string[] {
  return rows.map((row) => row[header.indexOf("prediction")]);
}

function answer({ path, body, prompt }: MockRequest): MockReply {
  const counts = (text: string) => THEMES.flat().map((word) => text.split(word).length - 1);
  if (path.endsWith("/embeddings"))
    return {
      status: 200,
      body: { data: (body.input as string[]).map((text) => ({ embedding: counts(text) })) },
    };
  const name = prompt.includes("refund") ? "Billing <b>faults</b>" : "Something else";
  return JSON.stringify({
    name,
    description: "They ask for help.",
    summary: "Help.",
    narrative: "Billing is escalated.",
  });
}

test("clusters are explored, become features, and predict", async ({ app, page }) => {
  await app.open(tickets);
  await app.target.selectOption("fate");
  await app.go("Text clusters");
  await app.field("body").check();
  await app.enter("Clusters", "99");
  await app.button("Find clusters").click();
  await expect(page.getByText("It must be at most 50, not 99")).toBeVisible();
  await app.enter("Clusters", "3");
  await app.button("Find clusters").click();
  await expect(app.chart("Map of the texts")).toBeVisible();
  await expect(page.getByText("96 of 96 training rows are clustered")).toBeVisible();
  const billing = app
    .rowsIn("Each cluster against the rest")
    .filter({ hasText: new RegExp(THEMES[0].join("|")) });
  await expect(billing.locator("strong")).toHaveText("<0.001");
  await billing.getByRole("button").click();
  await expect(page.getByRole("list", { name: "Top terms" })).toContainText("refund");
  const byRow = rowsOf(await app.download("Download each row's cluster"));
  expect(byRow[0]).toEqual(["row", "cluster", "top_posterior", "entropy", "margin", "log_density"]);
  expect(byRow).toHaveLength(121);

  await app.button("Use as features").click();
  await app.pickModels("LogisticRegression");
  await app.run();
  expect(fatesIn(rowsOf(await app.predict(newTickets)))).toEqual(FATES);
  await app.go("Text clusters");
  await expect(app.button("Remove the features")).toBeVisible();
});

test("embeddings wait for a yes, are named blind, and are made again for new rows", async ({
  app,
  page,
  server,
}) => {
  const send = () => consent(app).getByRole("button", { name: "Send", exact: true }).click();
  server.reply(answer);
  await app.open(tickets);
  await app.target.selectOption("fate");
  await app.go("Text clusters");
  await app.unfold("Add embeddings");
  await app.field("Provider").selectOption("custom");
  await app.enter("Embedding model", "mock-embedder");
  await app.enter("Address", server.url);
  await expect(page.getByText("Give a price to see the cost.")).toBeVisible();
  await app.enter("Price", "1000000");
  const estimate = await page.getByText("At your price").innerText();
  const [tokens, cost] = Array.from(estimate.matchAll(/about ([\d,]+)/g), ([, figure]) =>
    Number(figure.replace(",", "")),
  );
  expect(cost / tokens).toBeCloseTo(1, 1);
  await app.button("Embed and add the columns").click();
  await app.button("Don't send").click();
  await app.button("Embed and add the columns").click();
  await expect(consent(app)).toContainText("will be sent, in 2 requests");
  expect(server.requests).toEqual([]);
  await send();
  await expect(app.field("Vectors")).toHaveValue('Embedding 1/18 of "subject" by custom:mock-embedder');
  expect(server.requests).toHaveLength(2);

  await switchOn(app, server);
  await app.go("Text clusters");
  await app.enter("Clusters", "3");
  await app.unfold("How to cluster");
  await app.enter("Dimensions", "3");
  await app.button("Find clusters").click();
  await expect(page.getByText(/It reads \d+ texts in about 4 calls/)).toBeVisible();
  await app.button("Name the clusters").click();
  await send();
  await expect(consent(app)).toContainText('The outcome is "fate"');
  await expect(
    app.rowsIn("Each cluster against the rest").filter({ hasText: "Billing <b>faults</b>" }),
  ).toHaveCount(1);
  expect(JSON.stringify(server.requests.map(({ body }) => body))).not.toMatch(/fate|escalated|closed/);
  await send();
  await expect(page.getByText("Billing is escalated.")).toBeVisible();

  await app.button("Use as features").click();
  await app.pickModels("LogisticRegression");
  await app.run();
  await app.go("Predict");
  await expect(app.heading("This model needs embeddings")).toBeVisible();
  await app.choose(newTickets, "Choose new rows");
  await send();
  expect(fatesIn(rowsOf(await app.download("Download predictions")))).toEqual(FATES);
});
