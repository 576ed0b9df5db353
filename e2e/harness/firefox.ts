// Playwright's own BiDi channel sends commands that Firefox ESR does not know, so Puppeteer drives it.
import { EventEmitter, once } from "node:events";
import { join } from "node:path";
import { type Browser, connect, launch, type Page } from "puppeteer-core";
import { findFirefox } from "../../scripts/browser.ts";
import { serve } from "./loopback.ts";

const VIEWPORT = { width: 1280, height: 800 };

/**
 * The installed Firefox, over WebDriver BiDi. It looks up no name, and sends all but loopback to `proxy`. Its profile
 * and downloads go in `folder`.
 */
export function launchFirefox(proxy: string, folder: string): Promise<Browser> {
  const { hostname, port } = new URL(proxy);
  return launch({
    browser: "firefox",
    executablePath: findFirefox(),
    userDataDir: join(folder, "profile"),
    defaultViewport: VIEWPORT,
    // A release build heeds "services.settings.server" only with this.
    env: { ...process.env, MOZ_REMOTE_SETTINGS_DEVTOOLS: "1" },
    extraPrefsFirefox: {
      "network.proxy.type": 1,
      "network.proxy.http": hostname,
      "network.proxy.http_port": Number(port),
      "network.proxy.ssl": hostname,
      "network.proxy.ssl_port": Number(port),
      "network.proxy.allow_bypass": false,
      "network.proxy.failover_direct": false,
      "network.dns.disabled": true,
      "network.trr.mode": 5,
      "network.captive-portal-service.enabled": false,
      "services.settings.server": "data:,#remote-settings-dummy/v1",
      "dom.push.connection.enabled": false,
      // They would stand in for the service worker.
      "browser.cache.disk.enable": false,
      "browser.cache.memory.enable": false,
      "browser.download.folderList": 2,
      "browser.download.dir": folder,
      "browser.download.alwaysOpenPanel": false,
      // Puppeteer would loosen this, and a user's Firefox does not.
      "security.fileuri.strict_origin_policy": true,
      // Spare processes only cost time here.
      "dom.ipc.processPrelaunch.enabled": false,
    },
  });
}

const runOnCue = (origin: string): string => `void fetch("${origin}/cue", { mode: "no-cors" }).then(() => {
  const status = document.querySelector("[role=status]");
  new MutationObserver((_, observer) => {
    if (!/^(Finished|Stopped)/.test(status.textContent)) return;
    observer.disconnect();
    fetch("${origin}/ended", { mode: "no-cors" });
  }).observe(status, { childList: true, characterData: true, subtree: true });
  document.querySelector(".run-button").click();
})`;

/**
 * Presses Run while no WebDriver session is open, and returns the page in a new one once the run has ended. During a
 * session, Firefox now and then hangs for good in a worker that starts another.
 */
export async function runDetached(page: Page): Promise<Page> {
  const firefox = page.browser();
  const browserWSEndpoint = `${firefox.wsEndpoint().replace(/\/session$/, "")}/session`;
  const requests = new EventEmitter();
  const [cue, ended] = [once(requests, "/cue"), once(requests, "/ended")];
  await serve(
    ({ url = "" }, response) => requests.emit(url, response),
    async (origin) => {
      await page.evaluate(runOnCue(origin));
      await firefox.disconnect();
      for (const request of [cue, ended]) (await request)[0].end();
    },
  );
  const [again] = await (
    await connect({ browserWSEndpoint, protocol: "webDriverBiDi", defaultViewport: VIEWPORT })
  ).pages();
  return again;
}

export async function chooseFile(page: Page, label: string, path: string): Promise<void> {
  const input = await page
    .locator(`::-p-xpath(//input[@id=//label[contains(., '${label}')]/@for])`)
    .waitHandle();
  await (await input.toElement("input")).uploadFile(path);
}
