import { InputError } from "../../../../data/input-error.ts";
import { counted, quote } from "../../../../format/index.ts";
import { exp } from "../../../../math/elementary.ts";
import { deriveSeed, Random } from "../../../../math/random.ts";
import { sum } from "../../../../math/statistics.ts";
import type { EventRule, Simulation } from "../config/schema.ts";
import type { Panel } from "./metrics.ts";

const MAX_EVENTS = 2_000_000;
/** Knuth's algorithm underflows for large means, so those are drawn as sums of parts of at most this. */
const MAX_POISSON_MEAN = 30;

function poisson(mean: number, random: Random): number {
  let count = 0;
  for (let remaining = mean; remaining > 0; remaining -= MAX_POISSON_MEAN) {
    const limit = exp(-Math.min(remaining, MAX_POISSON_MEAN));
    for (let product = random.uniform(); product > limit; product *= random.uniform()) count++;
  }
  return count;
}

/** 1 in each period where a streak beyond the threshold reaches the rule's length. */
function thresholdCrossings(
  rule: Exclude<EventRule, { trigger: "rate" }>,
  values: Panel,
  periods: number,
): Panel {
  let [streak, isFinished] = [0, false];
  return values.map((value, cell) => {
    if (cell % periods === 0) [streak, isFinished] = [0, false];
    streak = (rule.trigger === "below" ? value < rule.threshold : value > rule.threshold) ? streak + 1 : 0;
    if (streak !== rule.streak || isFinished) return 0;
    isFinished = rule.once;
    return 1;
  });
}

/** For each rule, the panel cell of each event, in order. A cell repeats if it has several. */
export function drawEvents(simulation: Simulation, sources: ReadonlyMap<string, Panel>): number[][] {
  const { seed, events, entities, periods } = simulation;
  let total = 0;
  return events.map((rule) => {
    const values =
      rule.metric === undefined
        ? new Float64Array(entities.count * periods.count).fill(1)
        : (sources.get(rule.metric) as Panel);
    const means =
      rule.trigger === "rate"
        ? values.map((value) => rule.rate * Math.max(value, 0))
        : thresholdCrossings(rule, values, periods.count);
    total += sum(means);
    if (total > MAX_EVENTS)
      throw new InputError(
        `With ${quote(rule.name)} there would be about ${counted(Math.round(total), "event")}; the most is ${counted(MAX_EVENTS, "event")}. Lower a rate, or simulate fewer entities or periods.`,
      );
    const random = new Random(deriveSeed(seed, "events", rule.name));
    const cells: number[] = [];
    for (const [cell, mean] of means.entries())
      for (let remaining = rule.trigger === "rate" ? poisson(mean, random) : mean; remaining > 0; remaining--)
        cells.push(cell);
    return cells;
  });
}
