/** Enough for a median or an interquartile range. */
const SAMPLE_SIZE = 1000;

/** Evenly spaced values, without the missing ones. */
export function systematicSample(values: Float64Array): number[] {
  const sample: number[] = [];
  const step = Math.ceil(values.length / SAMPLE_SIZE);
  for (let row = 0; row < values.length; row += step) {
    // A sparse column may have nothing at the even steps.
    let at = row;
    while (at < row + step - 1 && Number.isNaN(values[at])) at++;
    if (Number.isFinite(values[at])) sample.push(values[at]);
  }
  return sample;
}

export const sortedSample = (values: Float64Array): number[] =>
  systematicSample(values).sort((a, b) => a - b);
