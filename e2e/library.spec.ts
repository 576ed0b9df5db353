import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { expect, test } from "@playwright/test";
import sirv from "sirv";
import initSqlJs from "sql.js";
import { loadModel, predict } from "tabfit/predict";
import { build, type Rolldown } from "vite";
import { writeRows } from "../src/data/writers/write-rows.ts";
import { serve } from "./harness/loopback.ts";

const PACKAGE = fileURLToPath(new URL("..", import.meta.url));
const MODEL = join(PACKAGE, "src/model/testing/fixtures/v2/Ridge-intervals.tabfit");
const NAMES = ["age", "plan", "city", "joined"];
const MAX_GZIPPED_BYTES = 200_000;

async function fileOf(format: string, cells: (string | number)[]): Promise<Buffer> {
  if (format !== "sqlite")
    return Buffer.from(await (await writeRows(format, NAMES, [[cells]])).arrayBuffer());
  const database = new (await initSqlJs()).Database();
  database.run(`CREATE TABLE shop (${NAMES})`).run("INSERT INTO shop VALUES (?, ?, ?, ?)", cells);
  return Buffer.from(database.export());
}

test("another site bundles tabfit/predict from the built package, and predicts as Node does", async ({
  page,
}) => {
  const root = mkdtempSync(join(tmpdir(), "tabfit-site-"));
  try {
    cpSync(join(PACKAGE, "e2e/other-site"), root, { recursive: true });
    cpSync(MODEL, join(root, "public/model.tabfit"));
    mkdirSync(join(root, "node_modules"));
    symlinkSync(PACKAGE, join(root, "node_modules/tabfit"), "junction");
    const { output } = (await build({
      root,
      configFile: false,
      logLevel: "error",
    })) as Rolldown.RolldownOutput;
    const chunks = output.filter((file) => file.type === "chunk");
    const modules = chunks.flatMap(({ moduleIds }) => moduleIds);
    expect(
      modules.filter((id) => /node_modules\/(react|plotly|comlink|commander|zustand|ai\/|@ai-sdk)/.test(id)),
    ).toEqual([]);

    const model = loadModel(readFileSync(MODEL));
    const expectShown = async (cells: (string | number)[]) => {
      const inNode = await predict(model, [Object.fromEntries(NAMES.map((name, at) => [name, cells[at]]))]);
      await expect(page.locator("output")).toHaveText(JSON.stringify(inNode));
    };
    const requested: string[] = [];
    page.on("request", (request) => requested.push(request.url()));
    await serve(sirv(join(root, "dist")), async (origin) => {
      await page.goto(origin);
      await expectShown([45, "plus", "town 3", "2024-01-01"]);
      const loaded = chunks.filter(({ fileName }) => requested.includes(`${origin}/${fileName}`));
      const bytes = loaded.reduce((total, { code }) => total + gzipSync(code).length, 0);
      expect(bytes).toBeGreaterThan(0);
      expect(bytes).toBeLessThan(MAX_GZIPPED_BYTES);
      for (const [at, format] of ["csv", "parquet", "sqlite"].entries()) {
        const cells = [30 + at, "pro", "town 3", "2024-01-01"];
        const buffer = await fileOf(format, cells);
        await page.getByLabel("New rows").setInputFiles({ name: `new.${format}`, mimeType: "", buffer });
        await expectShown(cells);
      }
    });
  } finally {
    rmSync(root, { recursive: true });
  }
});
