// The lessons' synthetic tables. Their seeds are fixed, so a whole class sees the same numbers.
import { type LoadedTable, readTable } from "../../../data/read-table.ts";
import type { DataSource } from "../../../data/readers/open.ts";
import { exp } from "../../../math/elementary.ts";
import { Random } from "../../../math/random.ts";

type Row = (string | number)[];

export interface LessonDataset {
  /** The last is the target. */
  columns: string[];
  rows: Row[];
}

export function toCsvSource({ columns, rows }: LessonDataset): DataSource {
  return { name: "lesson.csv", blob: new Blob([columns, ...rows].map((cells) => `${cells.join(",")}\n`)) };
}

export const loadDataset = (dataset: LessonDataset): Promise<LoadedTable> =>
  readTable(toCsvSource(dataset), {});

function generate(
  columns: string[],
  length: number,
  seed: number,
  rowOf: (random: Random) => Row,
): LessonDataset {
  const random = new Random(seed);
  return { columns, rows: Array.from({ length }, () => rowOf(random)) };
}

const bernoulli = (random: Random, logOdds: number): boolean => random.uniform() < 1 / (1 + exp(-logOdds));
const yesOrNo = (isTrue: boolean): string => (isTrue ? "yes" : "no");
const tenths = (value: number): number => Math.round(value * 10) / 10;

export function gymMembers(): LessonDataset {
  return generate(
    ["visits a month", "km from home", "months a member", "age", "renews"],
    300,
    3,
    (random) => {
      const [visits, km, months] = [random.below(17), 0.3 + 12 * random.uniform(), 1 + random.below(60)];
      const renews = bernoulli(random, 1.7 + 0.36 * (visits - 8) - 0.3 * (km - 6) + 0.02 * (months - 30));
      return [visits, tenths(km), months, 18 + random.below(50), yesOrNo(renews)];
    },
  );
}

/** Warmth and water both run from 0 to this. */
export const SEEDLING_AXIS_MAX = 100;
/** Seedlings thrive within this distance of the centre, except for a share whose label is flipped. */
const SEEDLINGS = { radius: 38, labelNoise: 0.12 };

export function seedlings(): LessonDataset {
  return generate(["warmth", "water", "thrives"], 375, 4, (random) => {
    const [warmth, water] = [SEEDLING_AXIS_MAX * random.uniform(), SEEDLING_AXIS_MAX * random.uniform()];
    const [across, up] = [warmth - SEEDLING_AXIS_MAX / 2, water - SEEDLING_AXIS_MAX / 2];
    const isSuited = across * across + up * up < SEEDLINGS.radius * SEEDLINGS.radius;
    return [tenths(warmth), tenths(water), yesOrNo(isSuited !== random.uniform() < SEEDLINGS.labelNoise)];
  });
}

/** Letters are sent once payments are missed, so those who are only applying have had none. */
export function loans(when: "closed" | "applying"): LessonDataset {
  const columns = ["income", "amount", "years in job", "letters sent", "other debts", "defaults"];
  return generate(columns, 600, when === "closed" ? 5 : 6, (random) => {
    const [income, amount] = [18_000 + 500 * random.below(120), 1000 + 250 * random.below(100)];
    const [years, debts] = [random.below(20), random.below(5)];
    const risk = (48_000 - income) / 16_000 + (amount - 13_500) / 8000 - 0.1 * years + 0.4 * debts;
    const defaults = bernoulli(random, risk - 0.5);
    const letters = defaults ? 2 + random.below(5) : Number(random.uniform() < 0.1) * (1 + random.below(2));
    return [income, amount, years, when === "closed" ? letters : 0, debts, yesOrNo(defaults)];
  });
}

export function payments(): LessonDataset {
  return generate(["amount", "km from home", "payments today", "new shop", "fraud"], 2500, 7, (random) => {
    const [size, distance] = [random.normal(), random.normal()];
    const [today, isNew] = [1 + random.below(6), random.uniform() < 0.3];
    const isFraud = bernoulli(random, -6.3 + size + 1.1 * distance + 0.4 * today + 1.2 * Number(isNew));
    const [amount, km] = [Math.max(1, 90 + 30 * size), Math.max(0, 30 + 10 * distance)];
    return [Math.round(amount), tenths(km), today, yesOrNo(isNew), yesOrNo(isFraud)];
  });
}

export function bikeHires(): LessonDataset {
  return generate(["hour", "temperature", "rain", "wind", "weekend", "hires"], 2000, 8, (random) => {
    const [hour, degrees, wind] = [6 + random.below(17), 30 * random.uniform(), 40 * random.uniform()];
    const [isWet, isWeekend] = [random.uniform() < 0.25, random.uniform() < 2 / 7];
    const peak = (at: number, width: number): number => exp((-(hour - at) * (hour - at)) / width);
    const demand = isWeekend ? 40 + 110 * peak(14, 18) : 40 + 130 * (peak(8, 3) + peak(17, 4));
    const hires = demand * (0.6 + degrees / 35) * (isWet ? 0.55 : 1) + 40 - wind / 2 + 24 * random.normal();
    const cells = [hour, tenths(degrees), yesOrNo(isWet), Math.round(wind), yesOrNo(isWeekend)];
    return [...cells, Math.max(0, Math.round(hires))];
  });
}
