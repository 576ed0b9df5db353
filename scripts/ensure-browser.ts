// Installs a browser for the tests if none starts: Playwright's, else the system's package.
import { spawnSync } from "node:child_process";
import { chromium } from "@playwright/test";
import { findChromium, launchOptions } from "./browser.ts";

const asRoot = process.getuid?.() === 0 ? "" : "sudo ";
const INSTALLERS = [
  "npx playwright install --no-shell chromium",
  `${asRoot}apt-get update && ${asRoot}apt-get install -y chromium`,
  `${asRoot}dnf install -y chromium`,
  // A bare Linux lacks the libraries that Playwright's download needs.
  "npx playwright install-deps chromium",
];

/** Being there is not enough: Ubuntu's `chromium-browser` may be a stub, and a download may lack libraries. */
async function findFault(): Promise<string | undefined> {
  const path = findChromium();
  if (!path) return "No Chrome or Chromium was found.";
  try {
    await (await chromium.launch(launchOptions())).close();
    return undefined;
  } catch {
    return `${path} does not start.`;
  }
}

let fault = await findFault();
// Nothing that is installed would take the place of a browser that the user has named.
for (const command of process.env.CHROME_PATH ? [] : INSTALLERS) {
  if (!fault) break;
  console.log(`${fault} Trying: ${command}`);
  spawnSync(command, { shell: true, stdio: "inherit", timeout: 300_000 });
  fault = await findFault();
}

if (fault) {
  console.error(`${fault} Install Chrome or Chromium, or set CHROME_PATH to one that works.`);
  process.exit(1);
}
