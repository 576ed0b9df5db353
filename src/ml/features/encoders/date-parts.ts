import { numbersAt } from "../../../data/column-access.ts";
import { DAY_MS } from "../../../format/index.ts";
import { sortedPresent } from "../../../math/arrays.ts";
import { cos } from "../../../math/elementary.ts";
import { isConstant } from "../../../math/statistics.ts";
import type { Feature } from "../feature.ts";
import type { Encoder } from "./encoder.ts";

const PARTS = {
  days: { period: 0, of: (time: number): number => time / DAY_MS },
  month: { period: 12, of: (time: number): number => new Date(time).getUTCMonth() + 1 },
  day: { period: 0, of: (time: number): number => new Date(time).getUTCDate() },
  weekday: { period: 7, of: (time: number): number => (new Date(time).getUTCDay() + 6) % 7 },
  hour: { period: 24, of: (time: number): number => new Date(time).getUTCHours() },
};

type Part = keyof typeof PARTS;

interface DateParts {
  parts: Part[];
  /** Encodes periodic parts as cosine and sine, so that December is near January. */
  cyclic: boolean;
}

export const dateEncoder: Encoder<DateParts> = {
  fit(column, { rows }, view) {
    const times = sortedPresent(numbersAt(column, rows));
    const varies = (part: Part): boolean => part === "days" || !isConstant(times.map(PARTS[part].of));
    return { state: { parts: (Object.keys(PARTS) as Part[]).filter(varies), cyclic: view === "dense" } };
  },
  apply({ parts, cyclic }, column, rows) {
    const times = numbersAt(column, rows);
    return parts.flatMap((part): Feature[] => {
      const { period, of } = PARTS[part];
      const name = `${column.name} (${part})`;
      const values = times.map(of);
      if (!cyclic || period === 0) return [{ name, role: "number", values }];
      const wave = (shift: number): Float64Array =>
        values.map((value) => cos(2 * Math.PI * (value / period - shift)));
      return [
        { name: `${name} cos`, role: "number", values: wave(0) },
        { name: `${name} sin`, role: "number", values: wave(0.25) },
      ];
    });
  },
};
