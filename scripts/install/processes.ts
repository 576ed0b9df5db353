// Runs programs as a user's shell would.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { delimiter } from "node:path";
import { createInterface } from "node:readline";
import { chromium, type Page } from "@playwright/test";
import { launchOptions } from "../browser.ts";

/** `npm run` lends its children the checkout's tools and tells them of its package. A user has neither. */
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^npm_(package_|config_(local_|global_)?prefix)/.test(name),
    ),
  ),
  PATH: process.env.PATH?.split(delimiter)
    .filter((folder) => !folder.endsWith("node_modules/.bin"))
    .join(delimiter),
  NO_COLOR: "1",
};

/** Returns what it printed, and throws if it fails. */
export function execute(cwd: string, program: string, ...args: string[]): string {
  console.log(`  ${program} ${args.join(" ")}`);
  return execFileSync(program, args, {
    cwd,
    env,
    encoding: "utf8",
    stdio: ["ignore", "pipe", "pipe"],
    maxBuffer: 2 ** 28,
  });
}

/** Starts a server, and opens the address that it prints in Chromium. */
export async function visit(
  cwd: string,
  [program, ...args]: string[],
  check: (page: Page, url: string) => Promise<void>,
): Promise<void> {
  console.log(`  ${program} ${args.join(" ")}, in Chromium`);
  const browser = await chromium.launch(launchOptions());
  const server = spawn(program, args, { cwd, env, stdio: ["ignore", "pipe", "inherit"] });
  try {
    const url = await new Promise<string>((resolve, reject) => {
      createInterface(server.stdout).on("line", (line) => {
        const [address] = /http:\/\/127\.0\.0\.1:\d+\//.exec(line) ?? [];
        if (address) resolve(address);
      });
      once(server, "exit").then(() => reject(new Error(`${program} ended without serving.`)), reject);
    });
    const page = await browser.newPage();
    page.setDefaultTimeout(180_000);
    page.on("pageerror", (error) => console.error(error));
    await check(page, url);
  } finally {
    server.kill();
    await browser.close();
  }
}
