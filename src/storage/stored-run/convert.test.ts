import { expect, test } from "vitest";
import { bestSettingOf } from "../../automl/completed-run.ts";
import { open, shop, shopConfig } from "../../automl/testing/tables.ts";
import { restoreModels, toStoredRun } from "./convert.ts";
import { readOutcome } from "./outcome.ts";
import { pack } from "./packing.ts";

test("a run's models come back from their stored form, under which a row cap is `mostRows`", async () => {
  const { run } = await open(shop(3000));
  const models = ["KNeighbors", "Ridge"];
  const settings = { models, costLimit: 0.0005, trials: 2, ensemble: "voting" };
  const completed = await run(shopConfig("spend", settings));
  const { outcome, pieces } = toStoredRun(completed, () => crypto.randomUUID());
  const { entry, pipeline } = outcome.contenders.find((each) => each.entry.id === "KNeighbors");
  expect([pipeline.mostRows > 0, pipeline.mostRows, "maxRows" in pipeline]).toEqual([
    true,
    entry.sampledRows,
    false,
  ]);

  const { plan } = completed;
  const restored = await restoreModels(readOutcome(pack(outcome)), plan, async (name) =>
    pack(pieces.get(name)),
  );
  expect(restored.untuned).toEqual(completed.untuned);
  expect(completed.ensemble).toMatchObject({ id: "Ensemble", score: restored.ensemble.score });
  expect(restored.winner.members).toEqual(completed.winner.members);
  expect(restored.winner.postProcessing).toEqual(completed.winner.postProcessing);
  for (const id of models)
    expect(bestSettingOf({ ...restored, plan }, id)).toEqual(bestSettingOf(completed, id));
});
