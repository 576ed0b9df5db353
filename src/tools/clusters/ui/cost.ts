import { formatNumber } from "../../../format/index.ts";

/** Prices are the user's, for a million tokens. Without every one of them there is no figure. */
export function describeCost(...parts: [tokens: number, price: number | undefined][]): string {
  const cost = parts.reduce((total, [tokens, price = Number.NaN]) => total + (tokens * price) / 1e6, 0);
  return parts.every(([, price = -1]) => price >= 0)
    ? `At your price, that costs about ${formatNumber(Number(cost.toPrecision(2)))}.`
    : "Give a price to see the cost.";
}
