import { expectAccessible } from "./harness/access.ts";
import { App } from "./harness/app.ts";
import { countStored, dumpDatabase } from "./harness/storage.ts";
import { csvFile, type TestFile, TRAY_COLUMNS, trayRows, trays } from "./harness/tables.ts";
import { expect, test } from "./harness/test.ts";

const NOTHING = { experiments: 0, files: 0, looks: 0, parts: 0 };
const SWITCH = "Save experiments in this browser";

const notice = ({ page }: App) => page.locator(".saving-notice");
const kept = ({ page }: App) => page.getByRole("region", { name: "Kept setup" });
const useBox = ({ page }: App, column: string) =>
  page
    .getByRole("row")
    .filter({ has: page.getByRole("rowheader", { name: column, exact: true }) })
    .getByRole("checkbox");
const tabMemory = ({ page }: App) => page.evaluate(() => JSON.stringify(sessionStorage));

/** Its last two rows are notes that look like data, and `harvest` gives `sprouted` away. */
function leakyTrays(name: string, header = [...TRAY_COLUMNS, "harvest"], seed = 1): TestFile {
  const rows = trayRows(82, seed).map((row) => [...row, row[3] === "yes" ? 9 : 0]);
  return csvFile(name, [header, ...rows]);
}

async function chooseTestFile(app: App): Promise<void> {
  await app.choose(leakyTrays("test.csv", undefined, 2), "Choose a test file");
  await expect.poll(async () => (await countStored(app.page)).files).toBe(2);
  await expect(app.page.getByRole("link", { name: "Saves in this browser" })).toBeVisible();
}

async function setUp(app: App): Promise<void> {
  await app.open(leakyTrays("trays.csv"));
  await app.target.selectOption("soil");
  await app.unfold("How the file was read");
  await app.enter("Footer rows", "2");
  await expect(app.stat("Rows")).toHaveText("80");
  await app.field("Kind of column 2").selectOption("categorical");
  await expect(app.field("Kind of column 2")).toHaveValue("categorical");
  await expect(app.status).toHaveText(/^Check the target/);
  await app.go("Setup");
  await useBox(app, "harvest").uncheck();
  await app.unfold("Validation");
  await chooseTestFile(app);
  await app.enter("Folds", "3");
}

async function expectSetUp(app: App, leak = "harvest"): Promise<void> {
  await expect(app.target).toHaveValue("soil");
  await app.go("Data");
  await expect(app.stat("Rows")).toHaveText("80");
  await expect(app.field("Kind of column 2")).toHaveValue("categorical");
  await app.go("Setup");
  await expect(useBox(app, leak)).not.toBeChecked();
  await app.unfold("Validation");
  await expect(app.field("Folds")).toHaveValue("3");
  await expect(app.page.getByText("test.csv is the holdout.")).toBeVisible();
  await expect(app.alert).toHaveCount(0);
}

test("a reload before the first run brings back the table and its setup, in each tab its own", async ({
  app,
  page,
  context,
}) => {
  await setUp(app);
  await page.reload();
  await expectSetUp(app);

  const opened = context.waitForEvent("page");
  // Like a duplicated tab, it begins with a copy of what this tab remembers.
  await page.evaluate(() => void open(location.href));
  const twin = new App(await opened);
  await expect(twin.target).toHaveValue("soil");
  await twin.open(csvFile("other.csv", [["x", "y"], ...trayRows(30).map((row) => row.slice(0, 2))]));
  await expect.poll(async () => (await countStored(page)).files).toBe(3);
  await twin.page.reload();
  await expect(twin.heading("other.csv")).toBeVisible();

  // Even a value that is refused comes back as it was typed.
  await app.enter("Folds", "1");
  await page.reload();
  await expect(app.alert).toContainText("at least 2, not 1");
  await app.unfold("Validation");
  await app.enter("Folds", "3");
  await expectSetUp(app);
});

test("a reload keeps the last result and the edits made since", async ({ app, page }) => {
  await app.train(leakyTrays("trays.csv"), "GaussianNB");
  const drafts = async () =>
    (await dumpDatabase(page)).parts.filter(([key]) => String(key).startsWith("drafts"));
  await expect.poll(drafts).toEqual([]);
  await app.go("Setup");
  await useBox(app, "sun").uncheck();
  await app.unfold("Validation");
  await chooseTestFile(app);
  for (let reloads = 0; reloads < 2; reloads++) {
    await page.reload();
    await expect(app.status).toHaveText(/^Finished in/);
    await expect(useBox(app, "sun")).not.toBeChecked();
    await app.unfold("Validation");
    await expect(page.getByText("test.csv is the holdout.")).toBeVisible();
  }

  await app.go("Experiments");
  await app.button("Delete").click();
  await app.button("Delete for good").click();
  await expect.poll(() => countStored(page)).toEqual(NOTHING);
});

test("a corrected copy keeps the setup and says so; an unrelated file starts afresh", async ({
  app,
  page,
}) => {
  await setUp(app);
  await app.choose(leakyTrays("trays.csv", undefined, 3));
  await expect(kept(app)).toContainText(
    'Left out: "harvest". Kinds set for: "water". Read with: footer rows 2.',
  );
  await expect(kept(app).locator(".note-warning")).toHaveCount(0);
  await expectSetUp(app);

  await app.open(leakyTrays("respelled.csv", [...TRAY_COLUMNS, "HARVEST"]));
  await expectSetUp(app, "HARVEST");

  await app.open(leakyTrays("renamed.csv", [...TRAY_COLUMNS, "crop"]));
  await expect(kept(app)).toContainText('were not kept: "HARVEST" (left out)');
  await expect(kept(app)).toContainText('New in this file: "crop"');
  await expectAccessible(page);

  await app.button("Start afresh").click();
  await expect(app.stat("Rows")).toHaveText("82");
  await expect(app.field("Kind of column 2")).toHaveValue("numeric");
  await expect(app.target).not.toHaveValue("soil");
  await expect(kept(app)).toHaveCount(0);

  await test.step("a header row that the copy does not need is dropped", async () => {
    const { content } = trays(40);
    await app.open({ name: "titled.csv", content: `a,b,c,d\n${content}` });
    await app.unfold("How the file was read");
    await app.enter("Header row", "2");
    await app.target.selectOption("soil");
    await app.open({ name: "titled-2.csv", content: `e,f,g,h\n${content}` });
    await expect(kept(app)).toContainText("Read with: header row 2.");
    await app.open({ name: "plain.csv", content });
    await expect(kept(app)).toContainText("do not suit this file: header row 2");
    await expect(app.stat("Rows")).toHaveText("40");
    await expect(app.target).toHaveValue("soil");
  });

  await app.open(leakyTrays("plain.csv", ["depth", "rain", "soil", "flooded", "cost"]));
  await expect(app.stat("Rows")).toHaveText("82");
  await expect(app.target).not.toHaveValue("soil");
  await expect(kept(app)).toHaveCount(0);
});

test("the saving switch and Delete all remove every tab's draft", async ({ app, page, context, site }) => {
  const other = new App(await context.newPage());
  await other.page.goto(`${site}#/experiments`);
  const expectGone = async (): Promise<void> => {
    await expect.poll(() => countStored(page)).toEqual(NOTHING);
    await expect.poll(() => tabMemory(app)).toBe("{}");
  };
  const listed = other.page.getByText('a reload does not lose your work: "trays.csv"');

  await app.open(trays(40));
  await expect(listed).toBeVisible();
  await other.field(SWITCH).uncheck();
  await expectGone();
  await app.open(trays(50, "private.csv"));
  await app.target.selectOption("soil");
  await expectGone();

  await app.open(trays(40));
  await other.field(SWITCH).check();
  await expect(listed).toBeVisible();
  await other.button("Delete all").click();
  await other.button("Delete for good").click();
  await expectGone();
  await page.reload();
  await expect(app.heading("No table is open")).toBeVisible();
});

test("a file that is refused or replaced is not left stored, and a closed tab's goes after a week", async ({
  app,
  page,
  context,
  site,
}) => {
  await app.open(trays(40, "first.csv"));
  await app.open(trays(50));
  await app.choose({ name: "empty.csv", content: "" });
  await expect(app.alert).toBeVisible();
  await expect.poll(() => countStored(page)).toEqual({ ...NOTHING, files: 1, parts: 1 });

  const later = await context.newPage();
  await later.clock.setFixedTime(Date.now() + 8 * 24 * 3_600_000);
  await later.goto(`${site}#/experiments`);
  await expect(later.getByText('your work: "trays.csv"')).toBeVisible();
  await page.close();
  await expect(async () => {
    await later.reload();
    await expect.poll(() => countStored(later), { timeout: 2000 }).toEqual(NOTHING);
  }).toPass();
});

for (const cause of ["storage is full", "the table is too large"]) {
  test(`when ${cause}, a reload keeps the setup for the file to be opened again`, async ({
    app,
    page,
    context,
    site,
  }) => {
    const isFull = cause === "storage is full";
    if (isFull) {
      const session = await context.newCDPSession(page);
      await session.send("Storage.overrideQuotaForOrigin", { origin: new URL(site).origin, quotaSize: 1 });
    } else {
      // Only the page is misled. Its workers read the file as it is.
      await page.evaluate(() => void Object.defineProperty(File.prototype, "size", { value: 2 ** 29 }));
    }
    await app.open(leakyTrays("trays.csv"));
    if (isFull) await expect(notice(app)).toContainText("storage is full");
    await app.target.selectOption("soil");
    await app.go("Setup");
    await useBox(app, "harvest").uncheck();
    await page.reload();
    await expect(notice(app)).toContainText(
      isFull ? '"trays.csv" is not stored' : '"trays.csv" is too large',
    );
    await app.open(leakyTrays("trays.csv"));
    await expect(kept(app)).toContainText('The target is "soil". Left out: "harvest".');
  });
}
