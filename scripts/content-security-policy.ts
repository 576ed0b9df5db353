import { createHash } from "node:crypto";

const hashOf = (script: string): string => `'sha256-${createHash("sha256").update(script).digest("base64")}'`;

/** `own` is where the app's files come from: its site, or the blobs that the single file unpacks. */
export function contentSecurityPolicy(own: "'self'" | "blob:", inlineScripts: string[]): string {
  const isSite = own === "'self'";
  const self = isSite ? [own] : [];
  return [
    ["default-src", isSite ? own : "'none'"],
    ["script-src", own, "'wasm-unsafe-eval'", ...inlineScripts.map(hashOf)],
    // Plotly writes its own style sheet.
    ["style-src", ...self, "'unsafe-inline'"],
    ["img-src", ...self, "data: blob:"],
    ["font-src", isSite ? own : "data:"],
    // Frames are sampled from the user's videos.
    ["media-src blob:"],
    ["worker-src", ...self, "blob:"],
    // Users name the addresses that they open.
    ["connect-src", ...self, "https: http://localhost:* http://127.0.0.1:*"],
    ["object-src 'none'"],
    ["base-uri 'none'"],
    ["form-action 'none'"],
  ]
    .map((words) => words.join(" "))
    .join("; ");
}
