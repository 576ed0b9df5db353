import Papa from "papaparse";
import { Random } from "../../src/math/random.ts";

export interface TestFile {
  name: string;
  content: string | Uint8Array;
}

type Row = (string | number)[];

export function csvFile(name: string, rows: Row[]): TestFile {
  return { name, content: `${Papa.unparse(rows, { newline: "\n" })}\n` };
}

export function rowsOf({ content }: TestFile): string[][] {
  return Papa.parse<string[]>(Buffer.from(content).toString(), { skipEmptyLines: true }).data;
}

export const TRAY_COLUMNS = ["sun", "water", "soil", "sprouted"];

/** Invented seed trays. About a third sprout: those with enough sun and water, give or take some luck. */
export function trayRows(count: number, seed = 1): Row[] {
  const random = new Random(seed);
  return Array.from({ length: count }, () => {
    const [sun, water] = [random.below(1000) / 100, 20 + random.below(100)];
    const soil = ["clay", "loam", "sand"][random.below(3)];
    const growth = sun + water / 20 + (soil === "loam" ? 1.5 : 0) + random.below(300) / 100;
    return [sun, water, soil, growth > 12 ? "yes" : "no"];
  });
}

export function trays(count = 300, name = "trays.csv", seed = 1): TestFile {
  return csvFile(name, [TRAY_COLUMNS, ...trayRows(count, seed)]);
}
