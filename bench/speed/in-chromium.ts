import { existsSync, readFileSync } from "node:fs";
import { type Browser, chromium } from "@playwright/test";
import { build, type InlineConfig, preview } from "vite";
import { launchOptions } from "../../scripts/browser.ts";
import type { Perform } from "./page/main.ts";
import type { Measured, Work } from "./page/work.worker.ts";

export interface Timing extends Measured {
  name: string;
  /** How far the tab's peak memory rose during the work, where the system tells. */
  megabytes?: number;
}

const SITE: InlineConfig = {
  configFile: false,
  root: "bench/speed/page",
  logLevel: "error",
  worker: { format: "es" },
  build: { outDir: "../../.work/site", emptyOutDir: true },
  preview: { host: "127.0.0.1", port: 0 },
};

async function peakMegabytes(browser: Browser): Promise<number> {
  const { processInfo } = await (await browser.newBrowserCDPSession()).send("SystemInfo.getProcessInfo");
  const peaks = processInfo
    .filter(({ type, id }) => type === "renderer" && existsSync(`/proc/${id}/status`))
    .map(({ id }) => Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${id}/status`, "utf8"))?.[1]) / 1024);
  return Math.max(...peaks);
}

export interface Bench {
  /** In a new browser each time, so that compiling counts as it does for a user. */
  measure<Name extends keyof Work>(
    work: Name,
    path: string,
    task: Parameters<Work[Name]>[1],
  ): Promise<Timing>;
}

export async function withChromium(work: (bench: Bench) => Promise<void>): Promise<void> {
  await build(SITE);
  const server = await preview(SITE);
  const bench: Bench = {
    async measure(work, path, task) {
      const browser = await chromium.launch(launchOptions());
      try {
        const page = await browser.newPage();
        await page.goto(server.resolvedUrls?.local[0] ?? "");
        await page.getByLabel("Table").setInputFiles(path);
        // The browser goes on starting up for a moment.
        await page.waitForTimeout(1000);
        const before = await peakMegabytes(browser);
        const measured = await page.evaluate(
          ([name, given]) => (globalThis as unknown as { perform: Perform }).perform(name, given),
          [work, task as unknown] as const,
        );
        const rise = (await peakMegabytes(browser)) - before;
        return {
          ...(measured as Measured),
          name: `Tabfit in Chromium ${browser.version().split(".")[0]}`,
          megabytes: Number.isFinite(rise) ? rise : undefined,
        };
      } finally {
        await browser.close();
      }
    },
  };
  await work(bench).finally(() => server.close());
}
