// Invented files. Some can only be recalled, and some can be guessed.
import { Random } from "../../../../math/random.ts";

export function fileOf(
  header: string,
  count: number,
  rowOf: (row: number, random: Random) => unknown[],
): string {
  const random = new Random(7);
  return `${header}\n${Array.from({ length: count }, (_, row) => `${rowOf(row, random).join()}\n`).join("")}`;
}

export const lamps = (count = 120): string =>
  fileOf("serial,watts,hours,tint,failed", count, (_, random) => [
    `L${random.below(90_000) + 10_000}`,
    (20 + random.below(800) / 10).toFixed(1),
    random.below(9000),
    ["warm", "cool", "amber"][random.below(3)],
    random.below(3) ? "no" : "yes",
  ]);

/** Six different rows, in runs, and one of them about half of the time. */
export function duplicates(count = 200): string {
  const [header, ...rows] = lamps(6).trim().split("\n");
  let row = rows[0];
  return fileOf(header, count, (_, random) => {
    if (random.below(2)) row = rows[random.below(2) && random.below(6)];
    return [row];
  });
}
