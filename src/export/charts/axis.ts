import { formatTrimmed } from "../../format/index.ts";

/** The width of every half-page chart, so that their text has the same size. */
export const WIDTH = 440;
export const CHARACTER_WIDTH = 6.2;

export interface LinearScale {
  at(value: number): number;
  ticks: { at: number; label: string }[];
}

const compact = new Intl.NumberFormat("en-US", { notation: "compact", maximumSignificantDigits: 4 });

/** A linear scale from the finite values, widened to round ticks, on to `from`..`to`. */
export function linearScale(values: readonly number[], from: number, to: number): LinearScale {
  const finite = values.filter(Number.isFinite);
  const [min, max] = finite.length > 0 ? [Math.min(...finite), Math.max(...finite)] : [0, 1];
  const size = Math.max(Math.abs(min), Math.abs(max));
  const rough = (max - min > size * 1e-9 ? max - min : size || 1) / 5;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough * 0.999) ?? 10);
  const first = Math.floor(min / step + 1e-9);
  const steps = Math.max(1, Math.ceil(max / step - 1e-9) - first);
  const at = (value: number): number => from + ((value / step - first) / steps) * (to - from);
  const label = (value: number): string => {
    if (size >= 1e15 || size < 1e-4) return formatTrimmed(value);
    return size >= 1e4 && step >= size / 100 ? compact.format(value) : String(Number(value.toPrecision(12)));
  };
  const ticks = Array.from({ length: steps + 1 }, (_, tick) => (first + tick) * step);
  return { at, ticks: ticks.map((value) => ({ at: at(value), label: label(value) })) };
}
