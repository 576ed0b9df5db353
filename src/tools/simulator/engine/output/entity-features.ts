// Summary statistics of each entity's metrics. They use only the training periods, so nothing leaks from the holdout.

import { toSixDigits } from "../../../../data/perturbations.ts";
import { indexOfMax } from "../../../../math/arrays.ts";
import { mean, standardDeviation } from "../../../../math/statistics.ts";
import { trainingPeriods } from "../config/calendar.ts";
import type { SimulatedMetric } from "../config/schema.ts";
import type { SimulatedData } from "../generation/dataset.ts";

const SUMMARIES = ["mean", "std", "slope", "first", "last", "peak_period"] as const;

type Summary = (number | null)[];

export const entityFeatureNames = ({ name }: SimulatedMetric): string[] =>
  SUMMARIES.map((summary) => `${name}_${summary}`);

/** In the order of `SUMMARIES`, over the values that are present. Periods count from 1. */
export function summariseSeries(series: Float64Array): Summary {
  const periods = [...series.keys()].filter((period) => !Number.isNaN(series[period]));
  if (periods.length === 0) return SUMMARIES.map(() => null);
  const values = periods.map((period) => series[period]);
  const [meanPeriod, average] = [mean(periods), mean(values)];
  const covariance = mean(periods.map((period, at) => (period - meanPeriod) * (values[at] - average)));
  const periodVariance = mean(periods.map((period) => (period - meanPeriod) * (period - meanPeriod)));
  return [
    Number(average.toPrecision(10)),
    toSixDigits(standardDeviation(values)),
    periodVariance > 0 ? toSixDigits(covariance / periodVariance) : null,
    values[0],
    values[values.length - 1],
    periods[indexOfMax(values)] + 1,
  ];
}

export function entityFeatures(data: SimulatedData, metric: SimulatedMetric, entity: number): Summary {
  const { periods, metrics } = data.simulation;
  const start = entity * periods.count;
  const panel = data.metrics[metrics.indexOf(metric)];
  return summariseSeries(panel.subarray(start, start + trainingPeriods(periods)));
}
