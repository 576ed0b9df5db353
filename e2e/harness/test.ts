import type { RequestListener } from "node:http";
import { fileURLToPath } from "node:url";
import { test as base, expect } from "@playwright/test";
import sirv from "sirv";
import { App } from "./app.ts";
import { serve } from "./loopback.ts";

export const BUILT_SITE = fileURLToPath(new URL("../../dist/app", import.meta.url));
export const SUB_PATH = "/tools/tabfit/";

/** As a plain static host serves it: from a sub-path, with no special headers. */
export function hostSite(): RequestListener {
  const files = sirv(BUILT_SITE, { maxAge: 600 });
  return (request, response) => {
    if (!request.url?.startsWith(SUB_PATH)) return response.writeHead(404).end();
    request.url = request.url.slice(SUB_PATH.length - 1);
    return files(request, response);
  };
}

/** What no test may leave behind. One that expects some takes them out with `splice(0)`. */
interface Traces {
  errors: string[];
  outsideRequests: string[];
}

export const test = base.extend<{ app: App; traces: Traces }, { site: string }>({
  site: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
    ({}, use) => serve(hostSite(), (origin) => use(origin + SUB_PATH)),
    { scope: "worker" },
  ],

  traces: async ({ context, site }, use) => {
    const traces: Traces = { errors: [], outsideRequests: [] };
    // The browser logs every breach of the content security policy as an error too.
    context.on("console", (message) => message.type() === "error" && traces.errors.push(message.text()));
    context.on("weberror", (error) => traces.errors.push(error.error().message));
    context.on("request", (request) => {
      const { origin, protocol } = new URL(request.url());
      if (protocol !== "data:" && origin !== new URL(site).origin) traces.outsideRequests.push(request.url());
    });
    await use(traces);
    expect(traces).toEqual({ errors: [], outsideRequests: [] });
  },

  app: async ({ page, site, traces: _watched }, use) => {
    await page.goto(site);
    await use(new App(page));
  },
});

export { expect };
