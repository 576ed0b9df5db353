const MAX_PERCENT_DECIMALS = 2;

/**
 * A share as a percentage. It reads 0% or 100% only when it is exactly that: near either it gets more
 * decimals (99.96%), and nearer still it is given as a bound (>99.99%).
 */
export function percent(share: number, decimals = 0): string {
  if (!Number.isFinite(share)) return "–";
  const end = share < 0.5 ? 0 : 1;
  // Rounded, as 0.999 is a hair more or less than a tenth of a point from 100%.
  const distance = Number((100 * Math.abs(share - end)).toPrecision(9));
  let digits = decimals;
  while (distance > 0 && distance < Number(`1e-${digits}`)) {
    if (digits >= MAX_PERCENT_DECIMALS)
      return share > end ? `<${100 * end + 0.01}%` : `>${100 * end - 0.01}%`;
    digits++;
  }
  return `${(share * 100).toFixed(digits).replace(/\B(?=(\d{3})+(?!\d))/g, ",")}%`;
}

export const capitalised = (text: string): string => text.replace(/^./u, (letter) => letter.toUpperCase());
