import { defineConfig } from "@playwright/test";
import { launchOptions } from "./scripts/browser.ts";

const launch = launchOptions();
/** No test can reach a real host, even where its mock is wrong. */
const LOOPBACK_ONLY = ["--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"];
/**
 * Chromium draws its address bar's menu as a web page, which costs every test a second. This switch replaces
 * Playwright's own, so it repeats what matters of that.
 */
const UNUSED_FEATURES = [
  "WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup,PreloadTopChromeWebUI,InitialWebUI",
  "AvoidUnnecessaryBeforeUnloadCheckSync,DestroyProfileOnBrowserClose,HttpsUpgrades,MediaRouter,OptimizationHints,PaintHolding",
  // Chromium itself asks Google about each form, which the privacy test would take for the app's request.
  "AutofillServerCommunication",
];

export default defineConfig({
  testDir: "e2e",
  fullyParallel: true,
  forbidOnly: true,
  workers: 2,
  timeout: 180_000,
  expect: { timeout: 30_000 },
  reporter: "list",
  use: {
    actionTimeout: 30_000,
    // Storing the app is slow, and would hide its requests from `page.route`.
    serviceWorkers: "block",
    viewport: { width: 1280, height: 800 },
    launchOptions: {
      ...launch,
      args: [...(launch.args ?? []), ...LOOPBACK_ONLY, `--disable-features=${UNUSED_FEATURES.join()}`],
    },
  },
});
