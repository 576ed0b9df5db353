import { DAY_MS, MINUTE_MS, quote } from "../../format/index.ts";
import type { Cell } from "../cell.ts";
import { addCount, mostFrequent } from "../frequencies.ts";
import type { CellFormat, Notice } from "../table.ts";
import { CellExamples, examplesFor, suchAs } from "./cell-examples.ts";
import { centuryAround, centuryOfRun, intoCentury, yearOf } from "./centuries.ts";
import { type ColumnPlan, requiredNotation } from "./column-plan.ts";
import { centuryName, DATE_MISMATCHES } from "./date-mismatches.ts";
import { DEFAULT_FIRST_YEAR, dateFromNumber, type ParsedDate, parseDate } from "./dates.ts";
import { type Mismatch, MismatchLog, mismatchNotice } from "./mismatches.ts";
import { MAX_ODD_SHARE } from "./odd-cells.ts";
import { sortedSample } from "./sampling.ts";
import { findDaylightZone, offsetName, Zone } from "./zones.ts";

/** Enough to tell one rule of daylight saving from another. */
const MAX_OFFSET_SAMPLES = 2000;
/** A stored time may be midnight by chance, so it takes this many to report that times are missing. */
const MIN_MIDNIGHTS = 4;

const byCount = <Key>(counts: Map<Key, number>): Key[] =>
  [...counts].sort((a, b) => b[1] - a[1]).map(([key]) => key);

/** Parses cells as dates. It converts them to the plan's format, or learns a format from them. */
export class DateReader {
  readonly #plan: ColumnPlan;
  readonly #mismatches = new MismatchLog();
  readonly #expectedZone?: Zone;
  readonly #storedZone?: Zone;
  /** Bare numbers that were read as dates, by their encoding. */
  readonly #numbered = new Map<string, CellExamples>();
  readonly #offsets = new Map<number, number>();
  /** The offset at some instants, one a day, to recognise daylight saving by. */
  readonly #offsetSamples = new Map<number, [instant: number, offset: number]>();
  readonly #separators = new Map<string, number>();
  readonly #dateOnly = new CellExamples();
  /** `days` counts the cells without a time of day, and `writtenDays` those of them that are text. */
  readonly #counts = { all: 0, localTimes: 0, days: 0, writtenDays: 0, shortYears: 0 };

  constructor(plan: ColumnPlan) {
    this.#plan = plan;
    const [expected, stored] = [plan.format?.zone, plan.declared?.zone];
    if (expected) this.#expectedZone = new Zone(expected);
    if (stored) this.#storedZone = new Zone(stored);
  }

  get separator(): string | undefined {
    return byCount(this.#separators)[0];
  }

  /** The fast path for a date that the file stores as one. NaN if it must go through `read`. */
  readStored(time: number): number {
    const { format } = this.#plan;
    const needsNothing = !format || (!format.zone === !this.#storedZone && format.yearDigits !== "two");
    if (!needsNothing) return Number.NaN;
    this.#counts.all++;
    if (time % DAY_MS === 0) this.#counts.days++;
    else if (!this.#storedZone) this.#counts.localTimes++;
    return time;
  }

  read(cell: Cell | undefined, text: string, count: number, row: number): readonly number[] | undefined {
    const { format } = this.#plan;
    const isStored = cell instanceof Date;
    const parsed = isStored
      ? this.#fromStored(cell.getTime())
      : (parseDate(text, format?.firstYear) ?? this.#fromNumber(text, count, row));
    if (!parsed) return undefined;
    this.#count(parsed, count);
    if (!parsed.hasTime) this.#dateOnly.add(text, count, row);
    if (!parsed.hasTime && !isStored && !this.#numbered.size) this.#counts.writtenDays += count;
    const { clocks, offset, hasTime, hasShortYear } = parsed;
    const instants = offset ? clocks.map((clock) => clock - offset * MINUTE_MS) : clocks;
    if (!format) return instants;

    const note = (key: string, describe: () => Mismatch): void =>
      this.#mismatches.of(key, describe).add(text, count, row);
    const zone = this.#expectedZone;
    let values = instants;
    if (offset === undefined && zone) {
      values = clocks.map((clock) => (Number.isNaN(clock) ? clock : zone.instantOf(clock)));
      if (hasTime || format.zone !== "UTC") note("local", () => DATE_MISMATCHES.zoneLost(format));
    } else if (offset !== undefined && !zone) {
      values = clocks;
      if (offset !== 0 || clocks.some((clock) => clock % DAY_MS))
        note(`zone ${offset}`, () => DATE_MISMATCHES.zoneAdded(offset));
    } else if (offset !== undefined && !isStored && !format.offsets?.includes(offset)) {
      note(`offset ${offset}`, () => DATE_MISMATCHES.otherOffset(format, offset));
    }

    const { firstYear = DEFAULT_FIRST_YEAR, yearDigits } = format;
    if (hasShortYear && yearDigits === "four") note("short", () => DATE_MISMATCHES.shortYear(firstYear));
    if (hasShortYear || yearDigits !== "two") return values;
    const moved = values.map((value) => intoCentury(value, firstYear));
    if (moved.some((value, at) => !Object.is(value, values[at])))
      note("century", () => DATE_MISMATCHES.otherCentury(firstYear));
    return moved;
  }

  learnFormat(values: Float64Array): CellFormat {
    const { all, days, writtenDays, shortYears } = this.#counts;
    const sample = sortedSample(values);
    const years = sample.map(yearOf);
    const corrected = this.#plan.format;
    const century = years.length > 0 ? centuryAround(years) : DEFAULT_FIRST_YEAR;
    return {
      ...this.#learnZone(),
      dateSeparator: this.separator,
      hasTimes: writtenDays <= 1 && days < all / 2 && new Set(sample.map((time) => time % DAY_MS)).size > 2,
      yearDigits: shortYears === 0 ? "four" : shortYears === all ? "two" : "both",
      firstYear:
        shortYears > 0
          ? this.#centuryIfCovers(values, century, corrected?.firstYear ?? DEFAULT_FIRST_YEAR)
          : century,
      numbered: this.#numbered.size > 0 ? [...this.#numbered.keys()] : undefined,
    };
  }

  /** The format to read the column with again, if its cells turned out to mix formats. */
  correction(values: Float64Array): CellFormat | undefined {
    const { format, schema, declared } = this.#plan;
    if (format || schema) return undefined;
    const { all, localTimes, days, shortYears } = this.#counts;
    const zones = this.#learnZone();
    const mixesZones = zones.zone
      ? localTimes > 0 || (days > 0 && zones.zone !== "UTC" && zones.zone !== declared?.zone)
      : this.#offsets.size > 0;
    const areShort = shortYears > all / 2;
    let firstYear = DEFAULT_FIRST_YEAR;
    if (shortYears > 0) {
      const years = sortedSample(values).map(yearOf);
      const preferred = areShort ? centuryOfRun(years) : years[years.length >> 1] - 50;
      if (this.#centuryIfCovers(values, preferred, DEFAULT_FIRST_YEAR) !== preferred) firstYear = preferred;
    }
    if (!mixesZones && firstYear === DEFAULT_FIRST_YEAR) return undefined;
    return {
      ...zones,
      firstYear,
      yearDigits: areShort ? "both" : "four",
      numbered: [...this.#numbered.keys()],
    };
  }

  notices(): Notice[] {
    const { name, format, schema } = this.#plan;
    const notice = (message: string): Notice => ({
      message: `In column ${quote(name)}, ${message}`,
      column: name,
    });
    const notices = this.#mismatches.notices(this.#plan);
    const { all, days, writtenDays } = this.#counts;
    if (format?.hasTimes && days === all && (writtenDays > 0 || days >= MIN_MIDNIGHTS))
      notices.push(
        mismatchNotice(
          DATE_MISMATCHES.timeLost(),
          Object.assign(this.#dateOnly, { count: days }),
          this.#plan,
        ),
      );
    if (schema?.format) return notices;
    for (const [sort, cells] of this.#numbered)
      notices.push(notice(`numbers ${suchAs(cells)} were read as ${sort}.`));
    if (format?.yearDigits === "both" && format.firstYear && format.firstYear !== DEFAULT_FIRST_YEAR)
      notices.push(
        notice(
          `two-digit years were read as ${centuryName(format.firstYear)}. If that is wrong, write the years in full.`,
        ),
      );
    return notices;
  }

  /** `preferred` if the hundred years from it cover every value, or else `fallback`. */
  #centuryIfCovers(values: Float64Array, preferred: number, fallback: number): number {
    const [start, end] = [preferred, preferred + 100].map((year) => new Date(0).setUTCFullYear(year));
    return values.some((value) => value < start || value >= end) ? fallback : preferred;
  }

  /** A column has a zone if most of its times do. */
  #learnZone(): Pick<CellFormat, "zone" | "offsets"> {
    const offsets = byCount(this.#offsets);
    const declared = this.#plan.declared?.zone;
    const stored = declared === "UTC" ? undefined : declared;
    const { all, localTimes, days } = this.#counts;
    if (
      offsets.length === 0 ||
      all - localTimes - days <= localTimes + (stored || offsets[0] === 0 ? 0 : days)
    )
      return {};
    if (stored) return { zone: stored, offsets };
    const samples = new Map(this.#offsetSamples.values());
    const usual = mostFrequent(samples.values());
    const others = [...samples.values()].filter((offset) => offset !== usual).length;
    const maxMisses = Math.floor(Math.min(samples.size * MAX_ODD_SHARE, others / 2));
    return { zone: (others > 1 && findDaylightZone(samples, maxMisses)) || offsetName(offsets[0]), offsets };
  }

  #count({ clocks, offset, hasTime, hasShortYear, separator }: ParsedDate, count: number): void {
    const counts = this.#counts;
    counts.all += count;
    if (hasShortYear) counts.shortYears += count;
    if (separator) addCount(this.#separators, separator, count);
    if (!hasTime) counts.days += count;
    else if (offset === undefined) counts.localTimes += count;
    if (offset === undefined || !hasTime) return;
    addCount(this.#offsets, offset, count);
    if (this.#offsetSamples.size >= MAX_OFFSET_SAMPLES) return;
    // Skips dates whose day depends on the date order.
    const [clock, other = clock] = clocks.slice(0, 2).filter((each) => !Number.isNaN(each));
    if (clock !== undefined && clock === other)
      this.#offsetSamples.set(Math.floor(clock / DAY_MS), [clock - offset * MINUTE_MS, offset]);
  }

  #fromStored(time: number): ParsedDate {
    const offset = this.#storedZone?.offsetAt(time);
    const clock = time + (offset ?? 0) * MINUTE_MS;
    return { clocks: [clock, clock, clock], offset, hasTime: time % DAY_MS !== 0 };
  }

  #fromNumber(text: string, count: number, row: number): ParsedDate | undefined {
    const numbered = requiredNotation(this.#plan)
      ? dateFromNumber(Number(text.replace(",", ".")))
      : undefined;
    if (!numbered) return undefined;
    const { time, as, isInstant } = numbered;
    const { format } = this.#plan;
    examplesFor(this.#numbered, as).add(text, count, row);
    if (format && !format.numbered?.includes(as))
      this.#mismatches.of(as, () => DATE_MISMATCHES.numbered(as)).add(text, count, row);
    return {
      clocks: [time, time, time],
      offset: isInstant ? 0 : undefined,
      hasTime: isInstant || time % DAY_MS !== 0,
    };
  }
}
