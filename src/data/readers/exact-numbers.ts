import { POWERS_OF_TEN } from "../typing/numbers.ts";

/** A number where a double holds the integer exactly, and its digits otherwise. */
export function integerCell(value: bigint): number | string {
  const number = Number(value);
  return Number.isSafeInteger(number) ? number : value.toString();
}

/** The shortest decimal that a 32-bit float stands for: 1.1, not 1.100000023841858. */
export function shortestFloat32(value: number): number {
  if (value === 0 || !Number.isFinite(value)) return value;
  const magnitude = Math.floor(Math.log10(Math.abs(value)));
  // Floats lie closer together than six-digit decimals, so a shorter spelling shows up at six as trailing zeros.
  for (let digits = magnitude < -37 ? 1 : 6; digits <= 9; digits++) {
    // Dividing by an exact power of ten rounds as parsing the decimal would, at a fraction of the cost.
    const scale: number | undefined = POWERS_OF_TEN[digits - 1 - magnitude];
    const candidate = scale ? Math.round(value * scale) / scale : Number(value.toPrecision(digits));
    if (Math.fround(candidate) === value) return candidate;
  }
  return value;
}

/** `unscaled` × 10^-`scale`: the nearest double, or the exact digits when the whole part is past 2^53. */
export function decimalCell(unscaled: bigint, scale: number): number | string {
  if (scale <= 0) return integerCell(unscaled * 10n ** BigInt(-scale));
  const number = Number(`${unscaled}e-${scale}`);
  if (Math.abs(number) <= Number.MAX_SAFE_INTEGER) return number;
  const digits = unscaled.toString();
  return `${digits.slice(0, -scale)}.${digits.slice(-scale)}`.replace(/\.?0*$/, "");
}
