import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium, type LaunchOptions } from "@playwright/test";

function onPath(...commands: string[]): string[] {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return commands.flatMap((command) => folders.map((folder) => join(folder, command)));
}

/** The file that `variable` names, else the first of the places that exists. */
function find(variable: string, places: string[]): string | undefined {
  const chosen = process.env[variable];
  if (chosen && !existsSync(chosen)) throw new Error(`${variable} is ${chosen}, but there is no such file.`);
  return chosen || places.find((path) => existsSync(path));
}

export function findChromium(): string | undefined {
  return find("CHROME_PATH", [
    // First, since it is downloaded when the one on the PATH does not start.
    chromium.executablePath(),
    ...onPath(
      "chromium",
      "chromium-browser",
      "google-chrome",
      "google-chrome-stable",
      "chrome",
      "chrome.exe",
    ),
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
  ]);
}

export function findFirefox(): string | undefined {
  return find("FIREFOX_PATH", [
    ...onPath("firefox-esr", "firefox"),
    "/Applications/Firefox.app/Contents/MacOS/firefox",
    "C:\\Program Files\\Mozilla Firefox\\firefox.exe",
  ]);
}

/** WebKitGTK's driver, which knows where its own browser is. */
export function findWebKitDriver(): string | undefined {
  return find("WEBKIT_DRIVER_PATH", onPath("WebKitWebDriver"));
}

/** WebKitGTK has no headless mode, so it needs a virtual display. */
export function findXvfb(): string | undefined {
  return onPath("Xvfb").find((path) => existsSync(path));
}

export function launchOptions(): LaunchOptions {
  return { executablePath: findChromium(), args: ["--disable-quic"] };
}
