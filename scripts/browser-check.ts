import { buildSync } from "esbuild";

/** The inline script that tells a browser what it lacks, in syntax that Internet Explorer 11 can parse. */
export const BROWSER_CHECK = buildSync({
  entryPoints: ["src/ui/shell/browser-check.ts"],
  format: "iife",
  target: "es5",
  supported: { "const-and-let": true },
  minify: true,
  write: false,
}).outputFiles[0].text.trim();
