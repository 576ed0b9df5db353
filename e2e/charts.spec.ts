import type { Locator } from "@playwright/test";
import type { App } from "./harness/app.ts";
import { csvFile, rowsOf, type TestFile, trayRows, trays } from "./harness/tables.ts";
import { expect, test } from "./harness/test.ts";

const CLASSES = ["=1+A1", "<i>R&amp;D &no;</i>"];

const buttonOf = ({ page }: App, chart: string): Locator =>
  page.locator(".chart-frame", { has: page.locator(`[aria-label^="${chart}"]`) }).locator(".chart-button");

/** An image as a viewer shows it: its width, the colour of its corner, and how much of it has the accent colour. */
function lookAt({ page }: App, { name, content }: TestFile) {
  const type = name.endsWith(".svg") ? "image/svg+xml" : "image/png";
  return page.evaluate(
    async (src) => {
      const image = Object.assign(new Image(), { src });
      await image.decode();
      const { width, height } = image;
      const context = new OffscreenCanvas(width, height).getContext("2d");
      context?.drawImage(image, 0, 0);
      const pixels = new Uint32Array(context?.getImageData(0, 0, width, height).data.buffer ?? []);
      const pixelOf = (token: string): number => {
        const hex = getComputedStyle(document.body).getPropertyValue(token).replace("#fff", "#ffffff");
        const [red, green, blue] = [1, 3, 5].map((at) => Number.parseInt(hex.slice(at, at + 2), 16));
        return new Uint32Array(Uint8Array.of(red, green, blue, 255).buffer)[0];
      };
      const accent = pixelOf("--accent");
      return {
        width,
        hasBackground: pixels[0] === pixelOf("--surface"),
        hasBars: pixels.filter((pixel) => pixel === accent).length > pixels.length / 10,
      };
    },
    `data:${type};base64,${Buffer.from(content).toString("base64")}`,
  );
}

test("a chart lists its data, and downloads in both themes with a user's text as text", async ({
  app,
  page,
}) => {
  const rows = trayRows(60).map(([sun, water], at) => [sun, water, CLASSES[at < 40 ? 0 : 1]]);
  await app.open(csvFile("trays.csv", [["sun", "water", "outcome"], ...rows]));
  const button = buttonOf(app, "Rows in each class");
  await button.press("Enter");
  await expect(app.rowsIn("Chart data")).toHaveText([`${CLASSES[0]}4040 (67%)`, `${CLASSES[1]}2020 (33%)`]);
  const csv = await app.download("Download CSV");
  expect(csv.name).toBe("rows-in-each-class.csv");
  expect(rowsOf(csv)[1]).toEqual(["'=1+A1", "40", "40 (67%)"]);

  for (const colorScheme of ["light", "dark"] as const) {
    await page.emulateMedia({ colorScheme });
    await expect(page.locator("html")).toHaveAttribute("data-theme", colorScheme);
    const [svg, png] = [await app.download("Download SVG"), await app.download("Download PNG")];
    expect(await lookAt(app, svg)).toEqual({ width: 928, hasBackground: true, hasBars: true });
    expect(await lookAt(app, png)).toEqual({ width: 1856, hasBackground: true, hasBars: true });
    const texts = await page.evaluate((source) => {
      const image = new DOMParser().parseFromString(source, "image/svg+xml");
      return Array.from(image.querySelectorAll("text"), ({ textContent }) => textContent);
    }, svg.content.toString());
    expect(texts).toEqual(expect.arrayContaining(["Rows in each class", ...CLASSES]));
  }
  await page.keyboard.press("Escape");
  await expect(button).toBeFocused();
});

test("a chart that cannot load or draw leaves the page and its data, and can be drawn again", async ({
  app,
  page,
  traces,
}) => {
  await page.route(/plotly.*\.js/, (route) => route.abort());
  await app.open(trays(60));
  await expect(page.getByText("This chart could not be drawn.")).toHaveCount(3);
  await buttonOf(app, "Mutual information").click();
  await expect(app.rowsIn("Chart data").first()).toContainText("sun");
  await app.button("Download PNG").click();
  await expect(app.alert).toContainText("did not load");
  await app.button("Close").click();

  // Only the heat map needs this.
  const restore = await page.evaluateHandle(() => {
    const { toDataURL } = HTMLCanvasElement.prototype;
    HTMLCanvasElement.prototype.toDataURL = () => {
      throw new Error("The canvas is blocked.");
    };
    return () => Object.assign(HTMLCanvasElement.prototype, { toDataURL });
  });
  await page.unrouteAll();
  await app.button("Draw again").first().click();
  await expect(app.chart("Mutual information")).toContainText("sun");
  await expect(page.getByText("This chart could not be drawn.")).toHaveText([/The canvas is blocked/]);
  await restore.evaluate((undo) => void undo());
  await app.button("Draw again").click();
  await expect(app.chart("Heat map")).toContainText("1.00");
  await expect(page.getByText("This chart could not be drawn.")).toHaveCount(0);
  for (const error of traces.errors.splice(0)) expect(error).toContain("Failed to load resource");
});
