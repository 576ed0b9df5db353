// The built app in Chromium, with its memory and long tasks monitored.
import { existsSync, readFileSync } from "node:fs";
import { chromium, type Page } from "@playwright/test";
import { preview } from "vite";
import { launchOptions } from "../../scripts/browser.ts";
import { sum } from "../../src/math/statistics.ts";

export interface Watched {
  page: Page;
  /** Resident in all the browser's processes, now and at most. Pages that they share count for each. Linux only. */
  megabytes(): Promise<{ now: number; peak: number }>;
  /** In milliseconds. The browser reports none under 50. */
  longestTask(): Promise<number>;
}

const POLL_MILLISECONDS = 200;
const TIMEOUT_MILLISECONDS = 900_000;

function residentMegabytes(processId: number): number {
  const path = `/proc/${processId}/status`;
  return existsSync(path) ? Number(/VmRSS:\s*(\d+)/.exec(readFileSync(path, "utf8"))?.[1] ?? 0) / 1024 : 0;
}

export async function watchApp<Outcome>(use: (watched: Watched) => Promise<Outcome>): Promise<Outcome> {
  const server = await preview({ logLevel: "error", preview: { host: "127.0.0.1", port: 0 } });
  // With a profile on disk, as users have: a private window would keep its storage in memory.
  const context = await chromium.launchPersistentContext("", { ...launchOptions(), serviceWorkers: "block" });
  const system = await context.browser()?.newBrowserCDPSession();
  if (!system) throw new Error("Chromium did not start.");
  let peak = 0;
  const megabytes: Watched["megabytes"] = async () => {
    const { processInfo } = await system.send("SystemInfo.getProcessInfo");
    const now = sum(processInfo.map(({ id }) => residentMegabytes(id)));
    peak = Math.max(peak, now);
    return { now, peak };
  };
  // A poll may still be on its way when the browser closes.
  const polling = setInterval(() => megabytes().catch(() => {}), POLL_MILLISECONDS);
  try {
    const [page] = context.pages();
    page.setDefaultTimeout(TIMEOUT_MILLISECONDS);
    await page.goto(server.resolvedUrls?.local[0] ?? "");
    await page.waitForTimeout(1000);
    await page.evaluate(`window.longestTask = 0;
      new PerformanceObserver((list) => {
        for (const { duration } of list.getEntries()) longestTask = Math.max(longestTask, duration);
      }).observe({ type: "longtask" })`);
    return await use({ page, megabytes, longestTask: () => page.evaluate<number>("longestTask") });
  } finally {
    clearInterval(polling);
    await context.close();
    await server.close();
  }
}
