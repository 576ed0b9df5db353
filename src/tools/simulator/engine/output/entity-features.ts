// One row for each entity, from the training periods alone.
import { indexOfMax } from "../../../../math/arrays.ts";
import { mean, standardDeviation } from "../../../../math/statistics.ts";
import { trainingPeriods } from "../config/calendar.ts";
import type { SimulatedMetric } from "../config/schema.ts";
import { toSixDigits } from "../faults/synthetic-table.ts";
import type { SimulatedData } from "../generation/dataset.ts";

const SUMMARIES = ["mean", "std", "slope", "first", "last", "peak_period"] as const;

export const entityFeatureNames = ({ name }: SimulatedMetric): string[] =>
  SUMMARIES.map((summary) => `${name}_${summary}`);

/** In the order of `SUMMARIES`, over the values that are present. Periods count from 1. */
export function summariseSeries(series: Float64Array): (number | null)[] {
  const periods = [...series.keys()].filter((period) => !Number.isNaN(series[period]));
  if (periods.length === 0) return SUMMARIES.map(() => null);
  const values = periods.map((period) => series[period]);
  const [middle, average] = [mean(periods), mean(values)];
  const rise = mean(periods.map((period, at) => (period - middle) * (values[at] - average)));
  const run = mean(periods.map((period) => (period - middle) * (period - middle)));
  return [
    Number(average.toPrecision(10)),
    toSixDigits(standardDeviation(values)),
    run > 0 ? toSixDigits(rise / run) : null,
    values[0],
    values[values.length - 1],
    periods[indexOfMax(values)] + 1,
  ];
}

export function entityFeatures(
  { simulation, metrics }: SimulatedData,
  metric: SimulatedMetric,
  entity: number,
): (number | null)[] {
  const start = entity * simulation.periods.count;
  const panel = metrics[simulation.metrics.indexOf(metric)];
  return summariseSeries(panel.subarray(start, start + trainingPeriods(simulation.periods)));
}
