const MAX_PERCENT_DECIMALS = 2;

/**
 * A share as a percentage. It reads 0% or 100% only when it is exactly that: near either it gets more
 * decimals (99.96%), and nearer still it is given as a bound (>99.99%).
 */
export function percent(share: number, decimals = 0): string {
  if (!Number.isFinite(share)) return "–";
  const end = share < 0.5 ? 0 : 1;
  // Rounding removes floating-point error, so that 0.999 is exactly 0.1 points from 100%.
  const distance = Number((100 * Math.abs(share - end)).toPrecision(9));
  let digits = decimals;
  while (distance > 0 && distance < Number(`1e-${digits}`)) {
    if (digits >= MAX_PERCENT_DECIMALS)
      return share > end ? `<${100 * end + 0.01}%` : `>${100 * end - 0.01}%`;
    digits++;
  }
  return `${(share * 100).toFixed(digits).replace(/\B(?=(\d{3})+(?!\d))/g, ",")}%`;
}

export function formatCount(count: number): string {
  return count.toLocaleString("en-US");
}

/** To a tenth of a point, for shares that are compared or added up. */
export const formatPercent = (share: number): string => percent(share, 1);

/** A statistic of the data, to four significant digits and without trailing zeros. */
export function formatNumber(value: number): string {
  if (!Number.isFinite(value)) return "–";
  const size = Math.abs(value);
  if (size >= 1e9 || (size > 0 && size < 1e-4)) return value.toExponential(2);
  return size >= 1000 ? formatCount(Math.round(value)) : String(Number(value.toPrecision(4)));
}

export function formatP(p: number): string {
  return p < 0.001 ? "<0.001" : p.toFixed(3);
}

/** A formatter with the decimals that suit the largest, so that a column of them lines up. */
export function formatAlike(values: readonly number[]): (value: number) => string {
  const largest = Math.max(...values.map(Math.abs));
  if (largest >= 1e9 || largest < 1e-4) return formatNumber;
  const digits = Math.max(0, 2 - Math.floor(Math.log10(largest)));
  return (value) =>
    value.toLocaleString("en-US", {
      minimumFractionDigits: digits,
      maximumFractionDigits: digits,
      signDisplay: "negative",
    });
}

/** With "+" or "−", unless it rounds to zero. */
export function formatSigned(value: number, format = formatNumber): string {
  const size = format(Math.abs(value));
  return size === format(0) ? size : `${value < 0 ? "−" : "+"}${size}`;
}

/** Rounded down, so that it reads 100% only when the work is done. */
export const formatProgress = (share: number): string => `${Math.floor(share * 100)}%`;

/** In decimal units, to three significant digits. */
export function formatBytes(size: number): string {
  const power = Math.min(3, Math.floor(Math.log10(Math.max(1, size)) / 3));
  return `${Number((size / 1000 ** power).toPrecision(3))} ${["B", "kB", "MB", "GB"][power]}`;
}
