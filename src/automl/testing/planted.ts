// Invented tables in which one known feature carries the signal.
import { Random } from "../../math/random.ts";

type Row = Record<string, string | number>;

export interface Planted {
  rows: Row[];
  orders?: Row[];
  config: { target: string; time?: string; related?: { key: string; asOf: string } };
  /** Matches the formula that should be found. */
  wanted?: RegExp;
}

const rounded = (value: number): number => Number(value.toFixed(4));
const dayOf = (day: number): string => new Date(Date.UTC(2024, 0, 1 + day)).toISOString().slice(0, 10);

const noiseColumns = (random: Random, count: number): Row =>
  Object.fromEntries(Array.from({ length: count }, (_, at) => [`n${at + 1}`, rounded(random.normal())]));

export function plantedRatio(count: number, seed: number): Planted {
  const random = new Random(seed);
  const rows = Array.from({ length: count }, () => {
    const [mass, volume] = [rounded(1 + 9 * random.uniform()), rounded(0.5 + 4 * random.uniform())];
    const others = noiseColumns(random, 4);
    return {
      mass,
      "net volume": volume,
      ...others,
      y: rounded(mass / volume + Number(others.n1) + 0.5 * random.normal()),
    };
  });
  return { rows, config: { target: "y" }, wanted: /^mass \/ `net volume`$/ };
}

/** Neither column says anything alone, and there are 20 to search among. */
export function plantedInteraction(count: number, seed: number): Planted {
  const random = new Random(seed);
  const rows = Array.from({ length: count }, () => {
    const row = noiseColumns(random, 20);
    return { ...row, y: Number(row.n7) * Number(row.n16) + 0.4 * random.normal() > 0 ? "up" : "down" };
  });
  return { rows, config: { target: "y" }, wanted: /^(n7 \* n16|n16 \* n7)$/ };
}

/** Each of five shops' sales follow its own advertising of the day before. */
export function plantedLag(count: number, seed: number): Planted {
  const random = new Random(seed);
  const shops = ["north", "south", "east", "west", "centre"];
  const adverts = Array.from({ length: count + shops.length }, () => rounded(10 * random.uniform()));
  const rows = Array.from({ length: count }, (_, row) => ({
    day: dayOf(Math.floor(row / shops.length)),
    shop: shops[row % shops.length],
    adverts: adverts[row + shops.length],
    ...noiseColumns(random, 2),
    y: rounded(2 * adverts[row] + 2 * random.normal()),
  }));
  return { rows, config: { target: "y", time: "day" }, wanted: /^lag\(adverts, 1, shop\)$/ };
}

/** The outcome follows what a customer spent before `seen`. Later orders give it away, and must not be read. */
export function plantedOrders(count: number, seed: number): Planted {
  const random = new Random(seed);
  const orders: Row[] = [];
  const rows = Array.from({ length: count }, (_, row) => {
    const [customer, seen] = [`c${row}`, 100 + random.below(100)];
    let spent = 0;
    for (let left = 1 + random.below(6); left > 0; left--) {
      const amount = 1 + random.below(100);
      orders.push({ customer, placed: dayOf(random.below(seen)), amount });
      spent += amount;
    }
    const stays = spent + 40 * random.normal() > 175;
    if (stays) orders.push({ customer, placed: dayOf(seen + random.below(3)), amount: 5000 });
    return { customer, seen: dayOf(seen), ...noiseColumns(random, 3), y: stays ? "stays" : "leaves" };
  });
  return {
    rows,
    orders,
    config: { target: "y", related: { key: "customer", asOf: "seen" } },
    wanted: /^related_sum\(amount\)$/,
  };
}

export function plantedNothing(count: number, seed: number): Planted {
  const random = new Random(seed);
  const rows = Array.from({ length: count }, () => ({
    ...noiseColumns(random, 8),
    kind: "abcde"[random.below(5)],
    y: seed % 2 ? rounded(random.normal()) : ["up", "down"][random.below(2)],
  }));
  return { rows, config: { target: "y" } };
}
