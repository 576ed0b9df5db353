import type { Simulation } from "./schema.ts";

type Periods = Simulation["periods"];

export const DAY_MILLISECONDS = 86_400_000;
const MONTHS_AND_DAYS = { day: [0, 1], week: [0, 7], month: [1, 0], quarter: [3, 0] } as const;

/** The first day of a period, counted from 0. */
export function periodStart({ start, step }: Periods, period: number): Date {
  const date = new Date(`${start}T00:00:00Z`);
  const [months, days] = MONTHS_AND_DAYS[step];
  date.setUTCMonth(date.getUTCMonth() + months * period, date.getUTCDate() + days * period);
  return date;
}

export const periodStarts = (periods: Periods): Date[] =>
  Array.from({ length: periods.count }, (_, period) => periodStart(periods, period));

export const isoDay = (date: Date): string => date.toISOString().slice(0, 10);

/** 20240131 for the last of January 2024. */
export const dateKey = (date: Date): number => Number(isoDay(date).replaceAll("-", ""));

export const trainingPeriods = ({ count, holdout }: Periods): number => count - holdout;
