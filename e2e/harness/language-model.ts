import type { Locator } from "@playwright/test";
import { type MockServer, startMockServer } from "../../src/llm/testing/mock-server.ts";
import type { App } from "./app.ts";
import { test as base, expect } from "./test.ts";

/** The browser logs every answer that is not a success. */
const FAILED_REQUEST = /^Failed to load resource: the server responded with a status of/;

export const test = base.extend<{ server: MockServer }>({
  server: async ({ traces }, use) => {
    const server = await startMockServer();
    await use(server);
    server.close();
    traces.outsideRequests = traces.outsideRequests.filter((url) => !url.startsWith(`${server.origin}/`));
    traces.errors = traces.errors.filter((error) => !FAILED_REQUEST.test(error));
  },
});

interface Choice {
  provider?: string;
  model?: string;
  key?: string;
  seconds?: number;
}

export const consent = ({ page }: App): Locator => page.getByRole("dialog", { name: "Send this to" });

/** Points a provider at the server. Leaves the Language model screen showing. */
export async function switchOn(app: App, { url }: { url: string }, choice: Choice = {}): Promise<void> {
  const { provider = "Another server", model = "mock-model", key = "", seconds = "" } = choice;
  await app.go("Language model");
  await app.field(provider).check();
  await app.field("Model").fill(model);
  await app.field("API key").fill(key);
  await app.field("Address").fill(url);
  await app.field("Time limit").fill(String(seconds));
  await app.button("Switch on").click();
  await expect(app.button("Switch off")).toBeVisible();
}

export { expect };
