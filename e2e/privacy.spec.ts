import { extname } from "node:path";
import { strFromU8, unzipSync } from "fflate";
import { App } from "./harness/app.ts";
import { test } from "./harness/gateway.ts";
import { HOLD_SERVICE_WORKER } from "./harness/late-service-worker.ts";
import { serve } from "./harness/loopback.ts";
import { NEW_ROWS, runOnNewRows } from "./harness/onnx.ts";
import { csvFile, rowsOf, type TestFile, TRAY_COLUMNS, trays } from "./harness/tables.ts";
import { expect } from "./harness/test.ts";

/** Presses every download button of the screen, under each choice of file. */
async function downloadEverything(app: App): Promise<TestFile[]> {
  const main = app.page.getByRole("main");
  const files = new Map<string, TestFile>();
  const downloadNew = async (): Promise<void> => {
    await expect(main.locator(".waiting")).toHaveCount(0);
    for (const label of await main.getByRole("button", { name: /^(Download|Save) / }).allTextContents())
      if (!files.has(label)) files.set(label, await app.download(label));
  };
  await expect(main.getByRole("radio").first()).toBeAttached();
  for (const choice of await main.getByRole("radio").all()) {
    await choice.check();
    await downloadNew();
  }
  return [...files.values()];
}

/** Run in a thread. It waits first, since the debugger's own call is exempt from the ban on eval. */
const attempts = (elsewhere: string): string => `(async () => {
  await new Promise((resolve) => setTimeout(resolve));
  const [evaluated] = await Promise.allSettled([
    (async () => new Function("")())(),
    import("${elsewhere}/script.js"),
    fetch("${elsewhere}/asked", { mode: "no-cors" }),
  ]);
  return evaluated.reason?.name;
})()`;

test("a run and every export ask nothing of anyone, and each thread is under the policy", async ({
  browser,
  gateway,
}) => {
  const proxy = { server: gateway.origin, bypass: "<-loopback>" };
  const context = await browser.newContext({ proxy, serviceWorkers: "allow" });
  const page = await context.newPage();
  const app = new App(page);
  // What the policy blocks never reaches the gateway, but the browser logs it.
  const errors: string[] = [];
  context.on("console", (message) => message.type() === "error" && errors.push(message.text()));
  context.on("weberror", (error) => errors.push(error.error().message));
  await page.addInitScript(HOLD_SERVICE_WORKER);
  await page.goto(gateway.site);
  await app.open(trays(150));
  await app.pickModels("ObliviousBoosting");
  await app.unfold("Effort and limits");
  await app.enter("Workers", "1");
  await app.run();
  // The workers so far started from blobs. One more for the pool, and the one that predicts, come from the service worker.
  await page.evaluate("letRegister()");
  await expect(page.getByText("Ready offline")).toBeVisible();
  await app.pickModels("HistGradientBoosting", "ObliviousBoosting");
  await app.unfold("Effort and limits");
  await app.enter("Workers", "2");
  await app.run();
  const predicted = rowsOf(await app.predict(csvFile("new.csv", [TRAY_COLUMNS, ...NEW_ROWS]))).slice(1);
  await app.go("Export");
  const files = await downloadEverything(app);
  expect({ errors, refused: gateway.refused }).toEqual({ errors: [], refused: [] });

  const endings = new Set(files.map(({ name }) => extname(name)));
  expect([...endings]).toEqual(
    expect.arrayContaining([".html", ".md", ".json", ".xlsx", ".csv", ".tabfit", ".zip"]),
  );
  const contentOf = (wanted: string) =>
    new Uint8Array(Buffer.from(files.filter(({ name }) => name === wanted)[0].content));
  expect(await runOnNewRows(contentOf("trays.onnx"))).toEqual({
    prediction: predicted.map((row) => row[4]),
    probabilities: predicted.flatMap((row) => row.slice(5, 7).map((cell) => expect.closeTo(Number(cell), 4))),
  });
  const project = unzipSync(contentOf("trays-python.zip"));
  await expect(page.getByText("ObliviousBoosting is left out.")).toBeVisible();
  expect(JSON.parse(strFromU8(project["experiment.json"])).searched).toEqual(["HistGradientBoosting"]);
  expect(strFromU8(project["data.jsonl"]).trimEnd().split("\n")).toHaveLength(150);
  expect(strFromU8(project["tune.py"])).toContain("study.optimize");

  // The gateway would have noticed: it sees a request from each thread, though never one for the banned script.
  await serve(
    (_, response) => response.end(),
    async (elsewhere) => {
      const threads = [page, ...page.workers()];
      const names = await Promise.all(threads.map((thread) => thread.evaluate("location.href")));
      for (const kind of ["table", "job", "model"]) expect(names.join()).toContain(`/${kind}.worker-`);
      expect(new Set(page.workers().map((worker) => new URL(worker.url()).protocol))).toEqual(
        new Set(["blob:", "http:"]),
      );
      expect(page.workers().map((worker) => worker.url())).toContainEqual(
        expect.stringMatching(/^http:.*job\.worker-/),
      );
      for (const thread of threads) expect(await thread.evaluate(attempts(elsewhere))).toBe("EvalError");
      await context
        .serviceWorkers()[0]
        .evaluate(`fetch("${elsewhere}/asked", { mode: "no-cors" }).then(() => {})`);
      await expect
        .poll(() => gateway.refused)
        .toEqual(Array(threads.length + 1).fill(`GET ${elsewhere}/asked`));
    },
  );
  await context.close();
});
