import react from "@vitejs/plugin-react";
import { defineConfig, type Plugin } from "vite";

const POLICY = [
  "default-src 'self'",
  "script-src 'self' 'wasm-unsafe-eval'",
  // Plotly writes its own style sheet.
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "worker-src 'self' blob:",
  // Users name the addresses that they open.
  "connect-src 'self' https: http://localhost:* http://127.0.0.1:*",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'none'",
].join("; ");

/** Only in the build, since the dev server needs inline scripts and a socket. */
const contentSecurityPolicy: Plugin = {
  name: "content-security-policy",
  apply: "build",
  transformIndexHtml: (html) =>
    html.replace(
      /<meta charset.*>/,
      `$&\n    <meta http-equiv="Content-Security-Policy" content="${POLICY}" />`,
    ),
};

export default defineConfig({
  base: "./",
  plugins: [react(), contentSecurityPolicy],
  // Plotly's sources expect Node's name for it.
  define: { global: "globalThis" },
  worker: { format: "es" },
  // Left to find the workers' imports late, the dev server reloads the page in the middle of a read.
  optimizeDeps: { entries: ["index.html", "workers/browser/*.worker.ts"] },
  build: { outDir: "dist/app", assetsInlineLimit: 0, chunkSizeWarningLimit: 1500 },
});
