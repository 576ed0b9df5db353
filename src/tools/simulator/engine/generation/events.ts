import { InputError } from "../../../../data/input-error.ts";
import { counted, quote } from "../../../../format/text.ts";
import { exp } from "../../../../math/elementary.ts";
import { deriveSeed, Random } from "../../../../math/random.ts";
import { sum } from "../../../../math/statistics.ts";
import type { EventRule, Simulation } from "../config/schema.ts";
import type { Panel } from "./metrics.ts";

const MAX_EVENTS = 2_000_000;
/** Far above this mean, the product of uniform numbers would underflow. */
const POISSON_STRIDE = 30;

function poisson(mean: number, random: Random): number {
  let count = 0;
  for (let left = mean; left > 0; left -= POISSON_STRIDE) {
    const floor = exp(-Math.min(left, POISSON_STRIDE));
    for (let product = random.uniform(); product > floor; product *= random.uniform()) count++;
  }
  return count;
}

/** An event falls in the period in which a streak reaches its length. */
function crossings(rule: Exclude<EventRule, { trigger: "rate" }>, values: Panel, periods: number): Panel {
  let [streak, isSpent] = [0, false];
  return values.map((value, cell) => {
    if (cell % periods === 0) [streak, isSpent] = [0, false];
    streak = (rule.trigger === "below" ? value < rule.threshold : value > rule.threshold) ? streak + 1 : 0;
    if (streak !== rule.streak || isSpent) return 0;
    isSpent = rule.once;
    return 1;
  });
}

/** For each rule, the cells of a panel in which its events fall, in order and once for each event. */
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
        : crossings(rule, values, periods.count);
    total += sum(means);
    if (total > MAX_EVENTS)
      throw new InputError(
        `With ${quote(rule.name)} there would be about ${counted(Math.round(total), "event")}; the most is ${counted(MAX_EVENTS, "event")}. Lower a rate, or simulate fewer entities or periods.`,
      );
    const random = new Random(deriveSeed(seed, "events", rule.name));
    const cells: number[] = [];
    for (const [cell, mean] of means.entries())
      for (let left = rule.trigger === "rate" ? poisson(mean, random) : mean; left > 0; left--)
        cells.push(cell);
    return cells;
  });
}
