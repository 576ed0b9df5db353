import { formatTrimmed } from "../../format/scores.ts";

/** Every chart that stands two to a row is drawn this wide, so that their text is one size. */
export const WIDTH = 440;

export interface Axis {
  at(value: number): number;
  ticks: { at: number; label: string }[];
}

const compact = new Intl.NumberFormat("en-US", { notation: "compact", maximumSignificantDigits: 4 });

/** Spans the finite values between round ends, and maps them on to `from`..`to`. */
export function axisOver(values: readonly number[], from: number, to: number): Axis {
  const finite = values.filter(Number.isFinite);
  const [least, most] = finite.length > 0 ? [Math.min(...finite), Math.max(...finite)] : [0, 1];
  const size = Math.max(Math.abs(least), Math.abs(most));
  const rough = (most - least > size * 1e-9 ? most - least : size || 1) / 5;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough * 0.999) ?? 10);
  const first = Math.floor(least / step + 1e-9);
  const steps = Math.max(1, Math.ceil(most / step - 1e-9) - first);
  const at = (value: number): number => from + ((value / step - first) / steps) * (to - from);
  const label = (value: number): string => {
    if (size >= 1e15 || size < 1e-4) return formatTrimmed(value);
    return size >= 1e4 && step >= size / 100 ? compact.format(value) : String(Number(value.toPrecision(12)));
  };
  const ticks = Array.from({ length: steps + 1 }, (_, tick) => (first + tick) * step);
  return { at, ticks: ticks.map((value) => ({ at: at(value), label: label(value) })) };
}
