import { mockError } from "../src/llm/testing/mock-server.ts";
import { expectAccessible } from "./harness/access.ts";
import type { App } from "./harness/app.ts";
import { consent, expect, switchOn, test } from "./harness/language-model.ts";
import { trays } from "./harness/tables.ts";

async function prepare(app: App): Promise<void> {
  await app.open(trays(150));
  await app.pickModels("DecisionTree");
  await app.field("Tune the best models").check();
  await app.enter("Trials", "4");
}

const send = (app: App): Promise<void> =>
  consent(app).getByRole("button", { name: "Send", exact: true }).click();

test("a proposal is checked, searched and edited, and the run is explained", async ({
  app,
  page,
  server,
}) => {
  const parameters = [
    { name: "max_depth", type: "int", low: -7, high: 1e12, log: true },
    { name: "criterion", type: "categorical", values: ["gini", "entropy", "magic"] },
    { name: "<b>luck</b>", type: "bool" },
  ];
  server.reply(
    JSON.stringify({ spaces: ["DecisionTree", "Oracle"].map((model) => ({ model, parameters })) }),
    JSON.stringify({
      summary: "It learned from **120** rows and saves 4,321 trays. ![x](x.png) <script>1</script>",
    }),
    JSON.stringify({ hypotheses: ["The tree overfits."], advice: ["Prune it.", "Expect 12.345%."] }),
  );
  await prepare(app);
  await switchOn(app, server);
  await app.field("Describe the task").fill("Which trays will sprout?");
  await app.runButton.click();
  await expect(consent(app)).toContainText("Which trays will sprout?");
  await send(app);
  await app.finished();
  expect(server.requests).toHaveLength(1);
  expect(server.requests[0].prompt).not.toMatch(/loam|"yes"/);

  await app.go("Tuning");
  const rows = app.rowsIn("The proposal beside the built-in space");
  await expect(rows.filter({ hasText: "max_depth" })).toContainText(/1 to 300, log scale2 to 30.*clamped/);
  await expect(rows.filter({ hasText: "criterion" })).toContainText(/gini, entropy–dropped.*"magic"/);
  await expect(rows.filter({ hasText: "<b>luck</b>" })).toContainText("no such parameter");
  await expect(page.getByText('its spaces for "Oracle"')).toBeVisible();
  await expect(app.stat("Beat the defaults")).toHaveText(/^(Yes|No)$/);
  await expect(app.stat("Tokens")).toHaveText("120");
  await app.button("Edit the proposal").click();
  await app.enter("To", "3");
  await app.button("Tune with this space").click();
  await expect(page.getByText("searched your own space")).toBeVisible();
  await app.button("Use the proposal").click();
  await expect(page.getByText("in an earlier run")).toBeVisible();
  expect(server.requests).toHaveLength(1);

  await app.go("Leaderboard");
  await app.button("Ask the language model").click();
  await send(app);
  const summary = page.locator("section", { has: app.heading("In plain words") });
  await expect(summary.locator("strong")).toHaveText("120");
  await expect(summary).toContainText("Not in the evidence: 4,321");
  await expect(summary).toContainText("Written by mock-model");
  await expect(summary.locator("img, script")).toHaveCount(0);

  await app.go("Diagnosis");
  await app.button("Ask for hypotheses").click();
  await send(app);
  await expect(page.getByRole("list", { name: "What to try" }).getByRole("listitem")).toHaveText([
    "Prune it.",
    /Not in the evidence: 12.345%/,
  ]);
  await expectAccessible(page, "main");

  // A reload forgets the model, but not what it proposed.
  await page.reload();
  await app.go("Tuning");
  await expect(app.stat("Trials")).toHaveText("4");
  await app.button("Continue the study").click();
  await expect(app.stat("Trials")).not.toHaveText("4");
  await expect(rows.filter({ hasText: "max_depth" })).toContainText("1 to 300");
  expect(server.requests).toHaveLength(3);
});

test("a run outlasts a failing model, Cancel ends the call, and with none on nothing of it loads", async ({
  app,
  page,
  context,
  server,
}) => {
  const loaded: string[] = [];
  context.on("request", (request) => loaded.push(request.url()));
  const adviceCode = (): string[] =>
    loaded.filter((url) => /adviser|\/service-(?!worker)|model-summary|suggested-changes/.test(url));
  await prepare(app);
  await app.run();
  await expect(page.getByText('The job was to predict "sprouted"')).toBeVisible();
  expect(adviceCode()).toEqual([]);

  server.reply({ hang: true }, mockError(500, "Down."));
  await switchOn(app, server);
  await app.runButton.click();
  await send(app);
  await expect.poll(() => server.requests.length).toBe(1);
  expect(adviceCode()).not.toEqual([]);
  await Promise.all([
    page.waitForEvent("requestfailed", (request) => request.url().startsWith(server.url)),
    app.button("Cancel").click(),
  ]);
  await expect(app.status).toHaveText(/^Finished early: cancelled/);

  await app.run();
  await expect(page.locator(".note-warning")).toContainText([/so the built-in one was used.*Down/]);
  await app.go("Tuning");
  await expect(app.stat("Calls")).toHaveText("3");
  await expect(app.stat("Trials")).toHaveText("4");
});

test("setup advice is accepted or rejected item by item", async ({ app, page, server }) => {
  server.reply(({ prompt }) => {
    const at = (name: string): number => Number(new RegExp(`^(\\d+)\\. "${name}"`, "m").exec(prompt)?.[1]);
    const why = "It seems wise.";
    return JSON.stringify({
      leaks: [{ column: at("sun"), why }],
      kinds: [{ column: at("water"), kind: "categorical", why }],
      sizes: [{ setting: "folds", value: 3, why }],
      preprocessing: [{ choice: "scale=robust", why }],
      models: ["Ridge", "Oracle"].map((name) => ({ name, use: true, why })),
    });
  });
  await app.open(trays(150));
  await switchOn(app, server);
  await app.field("Category values").check();
  await app.go("Setup");
  await app.button("Ask for advice").click();
  await expect(consent(app)).toContainText('"loam"');
  await send(app);
  const items = page.getByRole("list", { name: "Suggested changes" }).getByRole("listitem");
  await expect(items).toHaveCount(5);
  const decide = async (title: string, decision: string): Promise<void> => {
    const item = items.filter({ hasText: title });
    await item.getByRole("button", { name: decision }).click();
    await expect(item).toContainText(`${decision}ed`);
    await expect(item).toBeFocused();
  };
  await decide('Leave out "sun"', "Accept");
  await decide('Read "water" as', "Accept");
  await decide("Use 3 folds", "Accept");
  await decide("Scaling: Robust", "Reject");
  await decide("Try Ridge", "Accept");
  await app.unfold("Not offered");
  await expect(page.getByText('There is no model "Oracle".')).toBeVisible();
  await expectAccessible(page, "main");

  await expect(app.rowsIn("What happens to each column")).toContainText([
    "You left it out",
    "waterCategory",
    "soil",
  ]);
  for (const fold of ["Validation", "Preprocessing", "Models"]) await app.unfold(fold);
  await expect(app.field("Folds")).toHaveValue("3");
  await expect(app.field("Scaling")).toHaveValue("standard");
  await expect(app.field("Ridge")).toBeChecked();
});
