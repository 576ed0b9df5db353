import { readFile } from "node:fs/promises";
import { expect, type Locator, type Page } from "@playwright/test";
import type { TestFile } from "./tables.ts";

const RUN_TIMEOUT = 150_000;

const payloadOf = ({ name, content }: TestFile) => ({ name, mimeType: "", buffer: Buffer.from(content) });

/** The page as a user works it. Its fixed controls are found as loosely as outside scripts find them. */
export class App {
  readonly page: Page;
  readonly fileInput: Locator;
  readonly target: Locator;
  readonly runButton: Locator;
  readonly status: Locator;
  readonly leaderboard: Locator;
  readonly alert: Locator;
  readonly preview: Locator;

  constructor(page: Page) {
    this.page = page;
    this.fileInput = page.getByLabel("Choose a data file");
    this.target = page.getByLabel("Target");
    this.runButton = page.getByRole("button", { name: "Run" });
    this.status = page.getByRole("status");
    this.leaderboard = page.getByRole("table", { name: "Leaderboard" });
    this.alert = page.getByRole("alert");
    this.preview = page.getByRole("table", { name: "Preview" });
  }

  button(name: string | RegExp): Locator {
    return this.page.getByRole("button", { name, exact: true });
  }

  field(label: string): Locator {
    return this.page.getByLabel(label, { exact: true });
  }

  heading(name: string): Locator {
    return this.page.getByRole("heading", { name, exact: true });
  }

  /** The figure under a label, such as "Rows". */
  stat(label: string): Locator {
    return this.page
      .locator(".stat", { has: this.page.getByText(label, { exact: true }) })
      .locator(".stat-value");
  }

  /** A chart, once Plotly has drawn it. */
  chart(name: string): Locator {
    return this.page.getByRole("img", { name }).locator(".plot-container");
  }

  row(model: string): Locator {
    return this.leaderboard.getByRole("row").filter({ has: this.button(model) });
  }

  rowsIn(table: string): Locator {
    return this.page.getByRole("table", { name: table }).locator("tbody tr");
  }

  models(): Promise<string[]> {
    return this.leaderboard.locator(".model-name").allTextContents();
  }

  async go(screen: string): Promise<void> {
    const navigation = this.page.getByRole("navigation", { name: "Screens" });
    const link = navigation.getByRole("link", { name: screen }).first();
    await navigation.waitFor();
    if (!(await link.isVisible())) await navigation.getByRole("button", { name: "Tools" }).click();
    await link.click();
    // The screen follows the address a moment later. Until then, locators would find the old one's controls.
    await expect(this.page).toHaveTitle(screen === "Start" ? "Tabfit" : `${screen} · Tabfit`);
  }

  unfold(title: string): Promise<void> {
    return this.page.locator("summary").getByText(title, { exact: true }).click();
  }

  async enter(label: string, text: string): Promise<void> {
    await this.field(label).fill(text);
    await this.field(label).press("Enter");
  }

  choose(file: TestFile, label = "Choose a data file"): Promise<void> {
    return this.page.getByLabel(label).setInputFiles(payloadOf(file));
  }

  async open(file: TestFile): Promise<void> {
    await this.choose(file);
    await expect(this.heading(file.name)).toBeVisible({ timeout: RUN_TIMEOUT });
  }

  async drop({ name, content }: TestFile): Promise<void> {
    const dataTransfer = await this.page.evaluateHandle(
      ([fileName, bytes]) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([new Uint8Array(bytes)], fileName));
        return transfer;
      },
      [name, [...Buffer.from(content)]] as const,
    );
    const anywhere = this.page.getByRole("heading").first();
    await anywhere.dispatchEvent("dragenter", { dataTransfer });
    await expect(this.page.getByText(/^Drop to /)).toBeVisible();
    await anywhere.dispatchEvent("drop", { dataTransfer });
  }

  /** Keeps a run short: only these models, with no tuning and no ensemble. Leaves Setup on screen. */
  async pickModels(...names: string[]): Promise<void> {
    await this.go("Setup");
    await this.unfold("Tuning");
    await this.field("Tune the best models").uncheck();
    await this.unfold("Ensemble");
    await this.field("Method").selectOption("off");
    await this.unfold("Models");
    await this.button("Clear the pick").click();
    for (const name of names) await this.field(name).check();
  }

  async finished(timeout = RUN_TIMEOUT): Promise<void> {
    await expect(this.status).toHaveText(/^(Finished|Stopped)/, { timeout });
    expect(await this.alert.allTextContents()).toEqual([]);
    await expect(this.status).toHaveText(/^Finished in/);
  }

  async run(): Promise<void> {
    await this.runButton.click();
    await this.finished();
  }

  async train(file: TestFile, ...models: string[]): Promise<void> {
    await this.open(file);
    await this.pickModels(...models);
    await this.run();
  }

  async download(buttonName: string): Promise<TestFile> {
    const [download] = await Promise.all([
      this.page.waitForEvent("download"),
      this.button(buttonName).click(),
    ]);
    return { name: download.suggestedFilename(), content: await readFile(await download.path()) };
  }

  async predict(file: TestFile): Promise<TestFile> {
    await this.go("Predict");
    await this.choose(file, "Choose new rows");
    return this.download("Download predictions");
  }
}
