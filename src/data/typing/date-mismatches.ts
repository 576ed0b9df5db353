import type { CellFormat } from "../table.ts";
import type { Mismatch } from "./mismatches.ts";
import { isFixedZone, offsetName } from "./zones.ts";

export const centuryName = (firstYear: number): string => `${firstYear} to ${firstYear + 99}`;

const offsetsName = (offsets: readonly number[]): string =>
  `times in ${offsets.slice(0, 3).map(offsetName).join(" or ")}${offsets.length > 3 ? " and other zones" : ""}`;

export const DATE_MISMATCHES = {
  zoneLost: ({ zone = "", offsets = [] }: CellFormat): Mismatch => ({
    expected: offsetsName(offsets),
    found: "no time zone",
    outcome: `Such cells were read as local times in ${zone}. If they are not, add their offset.`,
    isCertain: offsets.length === 1 || !isFixedZone(zone),
  }),
  zoneAdded: (offset: number): Mismatch => ({
    expected: "no time zone",
    found: `a time in ${offsetName(offset)}`,
    outcome: `The zone was dropped and the time on the clock kept, which is right if the others are in ${offsetName(offset)} too.`,
    isCertain: false,
  }),
  otherOffset: ({ offsets = [] }: CellFormat, offset: number): Mismatch => ({
    expected: offsetsName(offsets),
    found: `a time in ${offsetName(offset)}`,
    outcome: "Such cells were converted, and stand for the same moment.",
    isCertain: true,
  }),
  timeLost: (): Mismatch => ({
    expected: "a time of day",
    found: "only a date",
    outcome: "Such cells were read as midnight. Add the time if it matters.",
    isCertain: false,
  }),
  shortYear: (firstYear: number): Mismatch => ({
    expected: "four-digit years",
    found: "a two-digit year",
    outcome: `Such years were read as ${centuryName(firstYear)}.`,
    isCertain: true,
  }),
  otherCentury: (firstYear: number): Mismatch => ({
    expected: `two-digit years, read as ${centuryName(firstYear)}`,
    found: "a year outside that range",
    outcome: "Only the last two digits of such years were used.",
    isCertain: false,
  }),
  numbered: (sort: string): Mismatch => ({
    expected: "dates",
    found: "a number",
    outcome: `Such numbers were read as ${sort}.`,
    isCertain: true,
  }),
};
