// `npm run test:install [pack] [git] [FILE.tgz]`: installs the last commit outside the checkout, and uses it.
import { existsSync, mkdirSync, mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { expect } from "@playwright/test";
import manifest from "../../package.json" with { type: "json" };
import { checkCommand } from "./command.ts";
import { checkLibrary } from "./library.ts";
import { execute } from "./processes.ts";

const MAX_TARBALL_BYTES = 30e6;
const TOOLS = (["typescript", "vite"] as const).map((name) => `${name}@${manifest.devDependencies[name]}`);

const root = mkdtempSync(join(tmpdir(), "tabfit-install-"));
const clone = join(root, "clone");
console.log(`Working in ${root}, which is kept if a check fails.`);
execute(root, "git", "clone", "--quiet", pathToFileURL(resolve()).href, clone);

function pack(): string {
  execute(clone, "npm", "ci", "--prefer-offline");
  expect(existsSync(join(clone, "dist")), "npm ci builds nothing").toBe(false);
  return join(clone, execute(clone, "npm", "pack", "--silent").trim());
}

async function checkGlobal(tarball: string, folder: string): Promise<void> {
  const { size } = statSync(tarball);
  console.log(`  The tarball has ${(size / 1e6).toFixed(1)} MB.`);
  expect(size).toBeLessThan(MAX_TARBALL_BYTES);
  execute(root, "npm", "install", "--prefer-offline", "--global", "--prefix", folder, tarball);
  await checkCommand(folder, join(folder, "bin/tabfit"));
}

const routes = process.argv.length > 2 ? process.argv.slice(2) : ["pack", "git"];
for (const [at, route] of routes.entries()) {
  console.log(`From ${route}:`);
  const source = route === "git" ? `git+${pathToFileURL(clone)}` : route === "pack" ? pack() : resolve(route);
  const project = join(root, `project-${at}`);
  mkdirSync(project);
  writeFileSync(join(project, "package.json"), JSON.stringify({ private: true, type: "module" }));
  execute(project, "npm", "install", "--prefer-offline", source, ...TOOLS);
  await checkLibrary(project);
  await checkCommand(project, join(project, "node_modules/.bin/tabfit"));
  if (route !== "git") await checkGlobal(source, join(root, `global-${at}`));
}
rmSync(root, { recursive: true });
console.log("Every install works.");
