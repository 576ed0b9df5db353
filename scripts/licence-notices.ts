// Writes the licences of the packages that the site bundles. Vite's own list leaves out workers and fonts.
import { readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Plugin } from "vite";

export const NOTICES_FILE = "licences.txt";

const PACKAGE_FOLDER = /^.*node_modules\/(@[^/]+\/)?[^/]+/;
const LICENCE_FILE = /^(licen[cs]e|copying|notice)/i;
const INTRODUCTION = `Tabfit includes the packages below, each under its own licence. The WebAssembly in them is built from further
projects: SQLite in sql.js, Apache Arrow in parquet-wasm, llama.cpp in wllama and Apache TVM in web-llm.
The sample tables are credited in samples/CREDITS.md.`;

/** The service worker is built apart, where no plug-in sees it. */
const folders = new Set([resolve("node_modules/workbox-precaching")]);

function noticeOf(folder: string): string {
  const {
    name,
    version,
    license = "see below",
  } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const texts = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && LICENCE_FILE.test(entry.name))
    .map((entry) => readFileSync(join(folder, entry.name), "utf8").trim());
  return [`${name} ${version} (${license})`, ...texts].join("\n\n");
}

/** For the page's build and for each worker's, which end before it. */
export const noteBundledPackages: Plugin = {
  name: "note-bundled-packages",
  generateBundle(_options, bundle) {
    for (const file of Object.values(bundle))
      for (const path of file.type === "chunk" ? file.moduleIds : file.originalFileNames) {
        const folder = PACKAGE_FOLDER.exec(path)?.[0];
        if (folder && !path.startsWith("\0")) folders.add(resolve(folder));
      }
  },
};

export const writeLicenceNotices: Plugin = {
  name: "write-licence-notices",
  generateBundle() {
    const notices = [...new Set(Array.from(folders, noticeOf))].sort();
    const parts = [`Tabfit\n\n${readFileSync("LICENSE", "utf8")}\n${INTRODUCTION}`, ...notices];
    this.emitFile({
      type: "asset",
      fileName: NOTICES_FILE,
      source: `${parts.join(`\n\n${"=".repeat(80)}\n`)}\n`,
    });
  },
};
