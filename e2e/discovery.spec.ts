import { mkdir, readFile, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import type { Page } from "@playwright/test";
import type { MockRequest } from "../src/llm/testing/mock-server.ts";
import { expectAccessible } from "./harness/access.ts";
import type { App } from "./harness/app.ts";
import { storeDiscoveryWork } from "./harness/discovery-work.ts";
import { consent, expect, switchOn, test } from "./harness/language-model.ts";

const SCHEMA = await readFile(
  new URL("../src/tools/discovery/engine/testing/schema-v1.json", import.meta.url),
  "utf8",
);

const describing = ({ prompt }: MockRequest): string =>
  prompt.includes("Propose up to")
    ? SCHEMA
    : JSON.stringify({ is_warm: prompt.includes("sunny"), tone: "calm", size: 3, extent: 3 });

async function send(app: App, button: string): Promise<void> {
  await app.button(button).click();
  await consent(app).getByRole("button", { name: "Send", exact: true }).click();
}

async function writeFiles(root: string, files: Record<string, string | Buffer>): Promise<void> {
  for (const [path, content] of Object.entries(files)) {
    await mkdir(dirname(join(root, path)), { recursive: true });
    await writeFile(join(root, path), content);
  }
}

/** Only the browser's own dragging can carry a folder. */
async function dropFolders(page: Page, files: string[]): Promise<void> {
  const session = await page.context().newCDPSession(page);
  for (const type of ["dragEnter", "dragOver", "drop"] as const)
    await session.send("Input.dispatchDragEvent", {
      type,
      x: 300,
      y: 300,
      data: { items: [], files, dragOperationsMask: 1 },
    });
}

test("a text column becomes features, survives a reload, trains a model and predicts new items", async ({
  app,
  page,
  server,
}) => {
  const rows = Array.from(
    { length: 40 },
    (_, at) => `The day number ${at} was ${at % 2 ? "sunny" : "grey"},CANARY_${at % 2}`,
  );
  await app.open({ name: "CANARY.csv", content: `note,CANARY\n${rows.join("\n")}\n` });
  await app.target.selectOption("CANARY");
  await switchOn(app, server);
  await app.go("Discovery");
  await app.button("Use the open table").click();
  await expect(app.stat("Items")).toHaveText("40");
  await expect(page.getByText(/^1 request: about [\d,]+ tokens/)).toBeVisible();

  server.reply(describing);
  await send(app, "Propose features");
  const name = page.getByRole("group", { name: "Feature 3" }).getByLabel("Name");
  await name.fill("Class");
  await name.press("Enter");
  await expect(app.button("Fill in the values")).toBeDisabled();
  await name.fill("extent");
  await name.press("Enter");
  expect(
    JSON.parse(String((await app.download("Download the schema")).content)).proposed_features[2].feature,
  ).toBe("extent");

  await app.button("Fill in the values").click();
  await expect(consent(app)).toContainText("40 items");
  await app.button("Don't send").click();
  await expect(app.button("Fill in the values")).toBeEnabled();
  expect(server.requests).toHaveLength(1);

  server.reply(...Array(9).fill(describing), { status: 403, body: {} }, { hang: true });
  await send(app, "Fill in the values");
  await expect.poll(() => server.requests.length).toBe(12);
  await app.button("Cancel").click();
  await expect(app.stat("Waiting")).toHaveText("30");
  await page.reload();
  await expect(app.stat("Filled in")).toHaveText("9");
  server.reply(describing);
  await switchOn(app, server);
  await app.go("Discovery");
  await app.enter("Requests at once", "3");
  await send(app, "Resume");
  await expect(app.stat("Filled in")).toHaveText("39");
  const csv = String((await app.download("Download one CSV")).content);
  expect(csv).toMatch(/^File,Class,is_warm,tone,extent,raw_llm_output\n/);
  expect(csv.match(/,CANARY_\d,,,,\n/g)).toHaveLength(1);
  await send(app, "Try the failed again");
  await expect(app.stat("Filled in")).toHaveText("40");
  expect(server.requests).toHaveLength(12 + 30 + 1);
  await expect(page.getByText("These values are model-labelled")).toBeVisible();
  await expectAccessible(page, "main");

  await app.button("Open as a table").click();
  await expect(app.target).toHaveValue("Class");
  await app.pickModels("LogisticRegression");
  await expect(page.locator(".column-plan .left-out th")).toContainText(["File", "raw_llm_output"]);
  await app.run();

  await app.go("Discovery");
  await app.field("New items").check();
  await page.goBack();
  await expect(app.stat("Filled in")).toHaveText("40");
  await page.goForward();
  await app.choose(
    { name: "new.csv", content: "note,CANARY\nA sunny one,CANARY_0\nA grey one,CANARY_1\n" },
    "Add files",
  );
  await expect(app.stat("Items")).toHaveText("2");
  await send(app, "Fill in the values");
  await expect(app.stat("Filled in")).toHaveText("2");
  await app.button("Send to Predict").click();
  const predictions = String((await app.download("Download predictions")).content);
  expect(predictions).toMatch(/new\.csv#1.*CANARY_1.*new\.csv#2.*CANARY_0/s);
  expect(JSON.stringify(server.requests)).not.toContain("CANARY");
});

/** A wide red image, and a browser's recording, which states no duration, that turns from red to blue. */
const readMedia = (): Promise<Buffer[]> =>
  Promise.all(
    ["red.png", "red-to-blue.webm"].map((name) => readFile(new URL(`fixtures/${name}`, import.meta.url))),
  );

function describePictures(page: Page, urls: string[]): Promise<string[]> {
  return page.evaluate(
    (sources) =>
      Promise.all(
        sources.map(async (src) => {
          const image = Object.assign(new Image(), { src });
          await image.decode();
          const context = new OffscreenCanvas(1, 1).getContext("2d") as OffscreenCanvasRenderingContext2D;
          context.drawImage(image, 0, 0);
          const [red, , blue] = context.getImageData(0, 0, 1, 1).data;
          return `${image.width}x${image.height} ${red > 200 ? "red" : blue > 200 ? "blue" : "other"}`;
        }),
      ),
    urls,
  );
}

test("dropped folders of images and videos reach the model small and nameless, and train a model", async ({
  app,
  page,
  server,
}, info) => {
  const [image, video] = await readMedia();
  const root = info.outputPath();
  await writeFiles(root, {
    ...Object.fromEntries(
      Array.from({ length: 12 }, (_, at) => [
        [`CANARY_a/CANARY${at}.png`, image],
        [`CANARY_b/CANARY${at}.txt`, "sunny"],
      ]).flat(),
    ),
    "CANARY_a/0-broken.png": "no image",
    "CANARY_b/CANARY.webm": video,
    "CANARY_b/.DS_Store": "",
  });
  await app.go("Experiments");
  await app.field("Save experiments in this browser").uncheck();
  await switchOn(app, server, { provider: "Anthropic", key: "test-key" });
  await app.go("Discovery");
  await expect(app.heading("1. Items")).toBeVisible();
  await dropFolders(page, [join(root, "CANARY_a")]);
  await expect(app.stat("Items")).toHaveText("13");
  await app.field("Add a folder").setInputFiles(join(root, "CANARY_b"));
  await expect(page.getByText("CANARY_a (13), CANARY_b (13)")).toBeVisible();
  await expect(app.alert).toHaveCount(0);
  await app.enter("Picture size, pixels", "128");

  server.reply(describing);
  await app.button("Propose features").click();
  await expect(consent(app).getByRole("img").first()).toBeVisible();
  await app.button("Don't send").click();
  await app.choose({ name: "bad.json", content: "{}" }, "Open a schema");
  await expect(app.alert).toContainText("lists no features");
  await app.choose({ name: "schema.json", content: `[${SCHEMA}]` }, "Open a schema");
  await send(app, "Fill in the values");
  await expect(app.stat("Filled in")).toHaveText("25");
  await expect(app.rowsIn("Model-labelled values").first()).toContainText("cannot read the image");
  const sentWith = (count: number) =>
    server.requests.find(({ pictures }) => pictures.length === count)?.pictures ?? [];
  expect(await describePictures(page, sentWith(1))).toEqual(["128x64 red"]);
  const frames = await describePictures(page, sentWith(4));
  expect([frames[0], frames[3]]).toEqual(["128x64 red", "128x64 blue"]);
  expect(JSON.stringify(server.requests)).not.toContain("CANARY");
  expect((await app.download("Download a CSV for each class")).name).toBe("files_features.zip");

  await app.button("Open as a table").click();
  await expect(app.target).toHaveValue("Class");
  await app.pickModels("LogisticRegression");
  await app.run();
  expect(
    await page.evaluate(async () => (await indexedDB.databases()).map(({ name }) => name)),
  ).not.toContain("tabfit-discovery");
});

test("work stored in the first format can be resumed, and deleted", async ({ app, page }) => {
  await storeDiscoveryWork(page);
  await app.go("Discovery");
  await expect(app.rowsIn("Model-labelled values")).toHaveText(["notes/a/1.txtatrue"]);
  await expect(app.button("Resume")).toBeVisible();
  await app.button("Delete this work").click();
  await app.button("Delete for good").click();
  await expect(app.button("Resume")).toBeHidden();
  await page.reload();
  await expect(app.heading("3. Values")).toBeVisible();
  await expect(app.button("Delete this work")).toBeHidden();
});
