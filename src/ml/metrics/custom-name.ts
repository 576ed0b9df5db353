export interface CustomMetric {
  formula: string;
  higherIsBetter: boolean;
}

export function customMetricName({ formula, higherIsBetter }: CustomMetric): string {
  return `${higherIsBetter ? "maximize" : "minimize"} ${formula}`;
}

/** From a name such as "minimize mean(abs(actual - predicted))". Undefined for any other metric's. */
export function parseCustomMetric(name: string | undefined): CustomMetric | undefined {
  const [, aim, formula] = /^\s*(min|max)imi[sz]e[\s:](.*)$/is.exec(name ?? "") ?? [];
  return aim
    ? { formula: formula.trim().replace(/\s/g, " "), higherIsBetter: aim.toLowerCase() === "max" }
    : undefined;
}
