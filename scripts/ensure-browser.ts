// Installs a browser for the tests if there is none: Playwright's, else the system's package.
import { spawnSync } from "node:child_process";
import { findBrowser } from "./browser.ts";

const asRoot = process.getuid?.() === 0 ? "" : "sudo ";
const INSTALLERS = [
  "npx playwright install chromium",
  `${asRoot}apt-get update && ${asRoot}apt-get install -y chromium`,
  `${asRoot}dnf install -y chromium`,
];

for (const command of INSTALLERS) {
  if (findBrowser()) break;
  console.log(`No Chrome or Chromium was found. Trying: ${command}`);
  spawnSync(command, { shell: true, stdio: "inherit", timeout: 300_000 });
}

if (!findBrowser()) {
  console.error("No browser could be installed. Install Chrome or Chromium, or set CHROME_PATH to one.");
  process.exit(1);
}
