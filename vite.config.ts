import react from "@vitejs/plugin-react";
import { defineConfig, type Plugin } from "vite";
import { VitePWA } from "vite-plugin-pwa";
import { BROWSER_CHECK } from "./scripts/browser-check.ts";
import { contentSecurityPolicy } from "./scripts/content-security-policy.ts";
import { checkEntryChunks, splitEntryChunk } from "./scripts/entry-chunks.ts";
import { noteBundledPackages, writeLicenceNotices } from "./scripts/licence-notices.ts";
import { stripToolFields } from "./scripts/tool-fields.ts";
import { SINGLE_FILE_NAME } from "./src/browser/single-file.ts";

const POLICY = contentSecurityPolicy("'self'", [BROWSER_CHECK]);

/** In whichever thread, zod would try `new Function`, and the browser would report a breach. */
const rolldownOptions = { output: { banner: "globalThis.__zod_globalConfig ??= { jitless: true };" } };

/** Only in the build, since the dev server needs inline scripts and a socket. */
const policyTag: Plugin = {
  name: "content-security-policy",
  apply: "build",
  transformIndexHtml: (html) =>
    html.replace(
      /<meta charset.*>/,
      `$&\n    <meta http-equiv="Content-Security-Policy" content="${POLICY}" />`,
    ),
};

const browserCheck: Plugin = {
  name: "browser-check",
  transformIndexHtml: () => [{ tag: "script", children: BROWSER_CHECK, injectTo: "body" }],
};

const installableApp = VitePWA({
  strategies: "injectManifest",
  srcDir: "src/browser/offline",
  filename: "service-worker.ts",
  // src/ui/offline registers it, once the first screen is up.
  injectRegister: false,
  includeManifestIcons: false,
  injectManifest: {
    rollupFormat: "iife",
    globPatterns: ["**/*"],
    // The plug-in lists the manifest itself.
    globIgnores: [SINGLE_FILE_NAME, "service-worker.*js", "manifest.webmanifest"],
    maximumFileSizeToCacheInBytes: 64 * 2 ** 20,
  },
  manifest: {
    name: "Tabfit",
    short_name: "Tabfit",
    description: "Drop a table, get a model you can trust. Your data stays in your browser.",
    theme_color: "#2f54d0",
    background_color: "#f6f7f9",
    icons: [
      { src: "icons/192.png", sizes: "192x192", type: "image/png" },
      { src: "icons/512.png", sizes: "512x512", type: "image/png" },
      { src: "icons/maskable.png", sizes: "512x512", type: "image/png", purpose: "maskable" },
    ],
  },
});

export default defineConfig({
  base: "./",
  plugins: [
    react(),
    stripToolFields("page"),
    policyTag,
    browserCheck,
    installableApp,
    splitEntryChunk(),
    checkEntryChunks,
    noteBundledPackages,
    writeLicenceNotices,
  ],
  define: {
    // Plotly's sources expect Node's name for it.
    global: "globalThis",
    TABFIT_POLICY: JSON.stringify(POLICY),
  },
  worker: {
    format: "es",
    plugins: () => [stripToolFields(), splitEntryChunk(), checkEntryChunks, noteBundledPackages],
    rolldownOptions,
  },
  // Left to find the workers' imports late, the dev server reloads the page in the middle of a read.
  optimizeDeps: { entries: ["index.html", "workers/browser/*.worker.ts"] },
  build: { outDir: "dist/app", assetsInlineLimit: 0, chunkSizeWarningLimit: 1500, rolldownOptions },
});
