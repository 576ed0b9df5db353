import { expect, test } from "vitest";
import { stubStoredPage } from "../../../testing/stored-page.ts";

test("progress that version 1 left in web storage is still read", async () => {
  stubStoredPage();
  const { useProgress } = await import("./progress.ts");
  expect(useProgress.getState()).toEqual({
    baselines: { step: 2, isDone: true },
    tuning: { step: 1, isDone: false },
  });
});
