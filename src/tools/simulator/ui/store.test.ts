import { expect, test } from "vitest";
import { stubStoredPage } from "../../../testing/stored-page.ts";

test("a configuration that version 1 left in web storage is still read", async () => {
  stubStoredPage();
  const { useSimulator } = await import("./store.ts");
  expect(useSimulator.getState().text).toContain("half-written");
});
