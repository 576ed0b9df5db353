// Playwright's own BiDi channel sends commands that Firefox ESR does not know, so Puppeteer drives it.
import { type Browser, launch, type Page } from "puppeteer-core";
import { findFirefox } from "../../scripts/browser.ts";

/** The installed Firefox, over WebDriver BiDi. It looks up no name, and sends all but loopback to `proxy`. */
export function launchFirefox(proxy: string, downloads: string): Promise<Browser> {
  const { hostname, port } = new URL(proxy);
  return launch({
    browser: "firefox",
    executablePath: findFirefox(),
    defaultViewport: { width: 1280, height: 800 },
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
      "browser.download.dir": downloads,
      "browser.download.alwaysOpenPanel": false,
      // Puppeteer would loosen this, and a user's Firefox does not.
      "security.fileuri.strict_origin_policy": true,
      // Spare processes only cost time here.
      "dom.ipc.processPrelaunch.enabled": false,
    },
  });
}

export async function chooseFile(page: Page, label: string, path: string): Promise<void> {
  const input = await page
    .locator(`::-p-xpath(//input[@id=//label[contains(., '${label}')]/@for])`)
    .waitHandle();
  await (await input.toElement("input")).uploadFile(path);
}
