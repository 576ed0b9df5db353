// Repacks the built site as one HTML file that works from file://.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { type BuildOptions, build, type Plugin } from "esbuild";
import { isModelRuntime } from "../src/browser/offline/protocol.ts";
import { SINGLE_FILE_NAME } from "../src/browser/single-file.ts";
import { BROWSER_CHECK } from "./browser-check.ts";
import { contentSecurityPolicy } from "./content-security-policy.ts";
import { NOTICES_FILE } from "./licence-notices.ts";

const SITE = fileURLToPath(new URL("../dist/app", import.meta.url));
/** Where the packed files seem to be. The name is reserved, so it can never be a real host's. */
const ROOT = "https://tabfit.invalid/";
const MEDIA_TYPES: Record<string, string> = { ".js": "text/javascript", ".wasm": "application/wasm" };
/** How Vite's output names a worker or any other file that it loads by address. */
const ADDRESSED_FILE = /new URL\([`"']([\w.-]+)[`"'],\s*import\.meta\.url\)/g;

const read = (path: string): Buffer => readFileSync(join(SITE, path));
const list = (folder: string): string[] => readdirSync(join(SITE, folder)).map((name) => `${folder}/${name}`);

async function bundle(options: BuildOptions): Promise<string> {
  const { outputFiles } = await build({ ...options, bundle: true, write: false, logLevel: "error" });
  return outputFiles[0].text;
}

/** A thread's script with all its lazy chunks, each still evaluated only when it is imported. */
async function bundleThread(path: string): Promise<{ script: string; addressed: string[] }> {
  const addressed: string[] = [];
  const chunks: Plugin = {
    name: "chunks",
    setup: ({ onLoad }) =>
      onLoad({ filter: /\.js$/ }, (chunk) => {
        const code = readFileSync(chunk.path, "utf8");
        addressed.push(...Array.from(code.matchAll(ADDRESSED_FILE), ([, name]) => `assets/${name}`));
        // There is nothing to preload.
        return { contents: code.replace(/__vite__mapDeps\(\[[\d,]*\]\)/g, "[]") };
      }),
  };
  const address = JSON.stringify(ROOT + path);
  const script = await bundle({
    entryPoints: [join(SITE, path)],
    format: "iife",
    banner: { js: '"use strict";' },
    minifyWhitespace: true,
    define: { "import.meta.url": address, TABFIT_PACKED_SCRIPT: address },
    plugins: [chunks],
  });
  return { script, addressed };
}

/** The page's script, and all that it can reach: workers, their workers, WebAssembly. */
async function reachableFiles(pageScript: string): Promise<Map<string, Buffer>> {
  const files = new Map<string, Buffer>();
  const paths = new Set([pageScript]);
  for (const path of paths) {
    if (isModelRuntime(path)) continue;
    const thread = path.endsWith(".js") ? await bundleThread(path) : undefined;
    files.set(path, thread ? Buffer.from(thread.script) : read(path));
    for (const found of thread?.addressed ?? []) paths.add(found);
  }
  return files;
}

function bundleStyles(first: string[]): Promise<string> {
  const sheets = new Set([...first, ...list("assets").filter((path) => path.endsWith(".css"))]);
  return bundle({
    stdin: {
      contents: [...sheets].map((path) => `@import "./${path}";`).join(""),
      loader: "css",
      resolveDir: SITE,
    },
    loader: { ".woff2": "dataurl", ".svg": "dataurl", ".png": "dataurl" },
    minifyWhitespace: true,
  });
}

function packed(path: string, content: Buffer): string {
  const type = MEDIA_TYPES[extname(path)] ?? "";
  return `<script type="text/plain" data-path="${path}" data-type="${type}">${gzipSync(content).toString("base64")}</script>`;
}

const html = read("index.html").toString();
const pathsIn = (tag: RegExp): string[] => Array.from(html.matchAll(tag), ([, path]) => path);
const [pageScript] = pathsIn(/<script [^>]*src="\.\/([^"]+)"/g);
const files = await reachableFiles(pageScript);
for (const path of list("samples")) files.set(path, read(path));
const styles = await bundleStyles(pathsIn(/<link rel="stylesheet"[^>]*href="\.\/([^"]+)"/g));
const start = await bundle({
  entryPoints: [fileURLToPath(new URL("single-file/start.ts", import.meta.url))],
  define: { ROOT: JSON.stringify(ROOT), PAGE_SCRIPT: JSON.stringify(ROOT + pageScript) },
  minify: true,
});
const policy = contentSecurityPolicy("blob:", [BROWSER_CHECK, start]);
const icon = `<link rel="icon" href="data:image/svg+xml;base64,${read("favicon.svg").toString("base64")}" />`;
const licences = `<script type="text/plain" id="licences">${read(NOTICES_FILE).toString().replaceAll("<", "‹")}</script>`;
const single = html
  .replace(/\s*(<link [^>]*>|<script [^>]*><\/script>)/g, "")
  .replace(contentSecurityPolicy("'self'", [BROWSER_CHECK]), policy)
  .replace("</head>", () => `${icon}\n<style>${styles}</style>\n<script>${start}</script>\n</head>`)
  .replace(
    "</body>",
    () => `${Array.from(files, (file) => packed(...file)).join("\n")}\n${licences}\n</body>`,
  );
writeFileSync(join(SITE, SINGLE_FILE_NAME), single);
console.log(`dist/app/${SINGLE_FILE_NAME}: ${files.size} files in ${(single.length / 1e6).toFixed(1)} MB`);
