import { expect, test } from "vitest";
import { csv, runOn } from "../../automl/testing/tables.ts";
import { blobOf } from "../archive.ts";
import { artefacts } from "../artefacts/index.ts";

const LINE = csv(["a", "y"], 80, (random) => {
  const a = random.normal();
  return [a, 3 * a + random.normal()];
});

/** The caption and the tick labels of the report's chart with this title. */
function chartIn(html, title) {
  const figure = html.split("<figure").find((each) => each.includes(`<b>${title}</b>`));
  const ticks = Array.from(figure.matchAll(/>(-?[\d.]+(?:e\+\d+|[KMBT])?)<\/text>/g), ([, label]) =>
    Number(label),
  );
  return { figure, ticks };
}

test("a diverged trial or model is named under its chart, and does not stretch the axis", async () => {
  const run = await runOn(LINE, {
    target: "y",
    models: ["Ridge", "Lasso", "KNeighbors"],
    folds: 2,
    ensemble: false,
    optimizer: "grid",
    trials: 5,
  });
  const result = structuredClone(run.result);
  const [study] = result.tuning;
  study.trials.findLast(({ score }) => score).score.mean = 1e6;
  result.leaderboard.push(
    ...["SGD", "MLP"].map((id) => ({ ...result.leaderboard[1], id, mean: 2e6, std: 1e6 })),
  );
  const source = {
    ...run,
    result,
    fileName: "line.csv",
    writtenAt: new Date(0),
    notes: {},
    whyNoFits: "No fits.",
  };
  const html = await (await blobOf(artefacts.get("report"), source)).text();

  for (const [title, named] of [
    [study.id, /Too far behind to draw: .*trial \d \(1,000,000\)/],
    ["The leading models", /Too far behind to draw: .*SGD \(2,000,000\), MLP/],
  ]) {
    const { figure, ticks } = chartIn(html, title);
    expect(figure).toMatch(named);
    expect(ticks.length).toBeGreaterThan(2);
    expect(Math.max(...ticks)).toBeLessThan(10);
  }
});
