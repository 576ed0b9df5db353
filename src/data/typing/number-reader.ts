import { quote } from "../../format/index.ts";
import type { Cell } from "../cell.ts";
import type { CellFormat, Notice } from "../table.ts";
import { parseKnownBoolean } from "./booleans.ts";
import { CellExamples, examplesFor } from "./cell-examples.ts";
import { type ColumnPlan, type ExpectedFormat, requiredNotation } from "./column-plan.ts";
import { type Mismatch, MismatchLog } from "./mismatches.ts";
import { isCurrency, type ParsedNumber, PlainNumberParser, parseNumber } from "./numbers.ts";
import { areFew, MAX_ODD_SHARE } from "./odd-cells.ts";
import { sortedSample, systematicSample } from "./sampling.ts";
import { knownUnit, unitConverter } from "./units.ts";

/** Squares of larger values overflow, and would turn every score into NaN. */
export const MAX_MAGNITUDE = 1e150;

type Range = readonly [number, number];
type Conversion = Omit<Mismatch, "expected" | "found"> & { convert(value: number): number };

/** By what factor the size of a value lies outside the range; 1 within it. */
export const factorOutside = (value: number, [low, high]: Range): number =>
  value === 0 ? 1 : Math.max(1, low / Math.abs(value), Math.abs(value) / high);

/** Moves the decimal point, which unlike multiplying gives exactly what "20%" or "20" is read as. */
function shifted(value: number, places: number): number {
  if (!Number.isFinite(value)) return value;
  const [digits, power] = value.toExponential().split("e");
  return Number(`${digits}e${Number(power) + places}`);
}

function unitName(unit: string): string {
  if (unit === "") return "plain numbers";
  if (unit === "%") return 'numbers with "%"';
  return `the ${isCurrency(unit) ? "currency" : "unit"} ${quote(unit)}`;
}

const unchanged = (value: number): number => value;
const IF_WRONG = "If that is wrong, write them like the others.";

function conversionOf(from: string, to: string): Conversion {
  const convert = unitConverter(from, to);
  if (convert) return { convert, isCertain: true, outcome: `Such cells were converted to ${quote(to)}.` };
  const uncertain = { convert: unchanged, isCertain: false };
  // Most spreadsheet exports drop the currency symbol, so its absence is no cause for doubt.
  if (from === "")
    return {
      ...uncertain,
      isCertain: isCurrency(to),
      outcome: `Such cells were taken to be in ${quote(to)}. ${IF_WRONG}`,
    };
  if (to === "")
    return {
      ...uncertain,
      outcome: `The numbers were used as they are, which is only right if the others are in ${quote(from)} too.`,
    };
  if (isCurrency(from) && isCurrency(to))
    return {
      ...uncertain,
      outcome: `The amounts were used as they are. Convert them to ${quote(to)} in the file.`,
    };
  return { ...uncertain, convert: () => Number.NaN, outcome: `Write them in ${quote(to)}.` };
}

function percentConversion(hasSign: boolean, isRescaled: boolean): Conversion {
  const readings = hasSign
    ? ['"20%" is 0.2', '"20%" is 20']
    : ["fractions, so 0.2 is 20%", "percentages, so 20 is 20%"];
  return {
    convert: isRescaled ? (value) => shifted(value, hasSign ? 2 : -2) : unchanged,
    isCertain: false,
    outcome: `Going by their size, they were read ${hasSign ? "so that" : "as"} ${readings[Number(isRescaled)]}. ${IF_WRONG}`,
  };
}

/** Accepts units that `parseNumber` rejects, as in "500g" or "3 Pounds". Safe only in a column known to have units. */
function withLooseUnit(text: string): ParsedNumber | undefined {
  const [, digits, name] = /^([^\p{L}°]*\d) ?([\p{L}°].{0,11})$/u.exec(text) ?? [];
  const unit = name && knownUnit(name);
  const parsed = unit ? parseNumber(digits) : undefined;
  return unit && parsed?.unit === "" ? { ...parsed, unit } : undefined;
}

function sizesOf(values: Float64Array): [number, number] | undefined {
  let [low, high] = [Infinity, 0];
  for (let row = 0; row < values.length; row++) {
    const size = Math.abs(values[row]);
    if (size > high) high = size;
    if (size < low && size > 0) low = size;
  }
  return high > 0 ? [low, high] : undefined;
}

/** Parses cells as numbers. It converts them to the plan's format, or learns a format from them. */
export class NumberReader {
  readonly rounded = new CellExamples();
  readonly leadingZero = new CellExamples();
  readonly units = new Map<string, number>();
  /** Whether plain numbers need no conversion, so that `ColumnParser` may take its fast path. */
  takesPlain: boolean;
  readonly #plan: ColumnPlan;
  readonly #plain = new PlainNumberParser();
  readonly #mismatches = new MismatchLog();
  readonly #conversions = new Map<string, Conversion>();
  /** Under each decimal mark, the cells with each thousands separator. */
  readonly #groupings = [new Map<string, CellExamples>(), new Map<string, CellExamples>()];
  /** Non-zero cells without a unit, not counting those that took the fast path. */
  #unitless = 0;
  /** Of the cells that differ from the format by "%", those left as they are and those rescaled. */
  readonly #percents = [0, 0];

  constructor(plan: ColumnPlan) {
    this.#plan = plan;
    this.takesPlain = plan.declared?.unit === undefined && (plan.format?.units?.includes("") ?? true);
  }

  /** The same for cells that the file stores as numbers. */
  get takesStored(): boolean {
    const { declared, format } = this.#plan;
    return format?.units?.includes(declared?.unit ?? "") ?? (this.takesPlain || declared?.unit !== undefined);
  }

  read(cell: Cell | undefined, text: string, count: number, row: number): readonly number[] | undefined {
    const { format, declared } = this.#plan;
    if (typeof cell === "number") return this.#inUnit([cell, cell], declared?.unit ?? "", text, count, row);
    const plain = this.#plain.parse(text, ".");
    if (!Number.isNaN(plain) && !this.#plain.ambiguous)
      return this.#inUnit([plain, this.#plain.marked ? Number.NaN : plain], "", text, count, row);
    const parsed = parseNumber(text) ?? (format?.units?.[0] ? withLooseUnit(text) : undefined);
    if (!parsed) return this.#truth(cell, text, count, row);
    const { values, unit, groupings } = parsed;
    if (parsed.leadingZero) this.leadingZero.add(text, count, row);
    if (parsed.rounded && !(Math.abs(values[0]) > MAX_MAGNITUDE)) this.rounded.add(text, count, row);
    if (unit !== "") this.units.set(unit, (this.units.get(unit) ?? 0) + count);
    for (let at = 0; at < groupings.length; at++)
      if (groupings[at]) examplesFor(this.#groupings[at], groupings[at]).add(text, count, row);
    // Once a unit is in the majority, plain numbers leave the fast path, since they may have lost it.
    if (!format && unit !== "") this.takesPlain = (this.units.get(unit) ?? 0) <= this.#unitless;
    return this.#inUnit(values, unit, text, count, row);
  }

  learnFormat(values: Float64Array, convention: number): CellFormat {
    const sample = systematicSample(values);
    const units = this.#plan.format?.units ?? this.#usualUnits(values);
    const [thousands] = [...this.#groupings[convention]].sort((a, b) => b[1].count - a[1].count)[0] ?? [];
    const places = [1, 10, 100].findIndex((scale) =>
      sample.every((value) => Math.round(value * scale) / scale === value),
    );
    const binary = sample.filter((value) => value === 0 || value === 1).length;
    return {
      units,
      thousands,
      decimals: places < 0 ? 3 : places,
      sizes: sizesOf(values),
      truths: binary > 0 && binary >= sample.length * (1 - MAX_ODD_SHARE) ? ["0", "1"] : undefined,
    };
  }

  /** The format to read the column with again, if its cells turned out to mix formats. */
  correction(values: Float64Array): ExpectedFormat | undefined {
    const { format, schema } = this.#plan;
    if (format) {
      const [kept, rescaled] = this.#percents;
      return schema && kept > 0 && rescaled > kept ? { ...format, rescalesPercents: true } : undefined;
    }
    if (schema || this.units.size === 0) return undefined;
    const units = this.#usualUnits(values);
    const written = this.#unitless > 0 ? ["", ...this.units.keys()] : [...this.units.keys()];
    if (written.every((unit) => units.includes(unit))) return undefined;
    // The interquartile range, which excludes the odd cells.
    const sample = sortedSample(values);
    const quarter = sample.length >> 2;
    return { units, sizes: sizesOf(Float64Array.from(sample.slice(quarter, sample.length - quarter))) };
  }

  notices(): Notice[] {
    return this.#mismatches.notices(this.#plan);
  }

  /** The most frequent unit, then any other that is too frequent to be an odd cell and cannot be converted to it. */
  #usualUnits(values: Float64Array): string[] {
    const stored = this.#plan.declared?.unit ?? "";
    if (this.units.size === 0) return [stored];
    const filled = values.reduce((sum, value) => sum + Number(value !== 0 && !Number.isNaN(value)), 0);
    const counts = new Map(this.units);
    const others = filled - [...counts.values()].reduce((sum, count) => sum + count);
    if (others > 0) counts.set(stored, (counts.get(stored) ?? 0) + others);
    const [[usual], ...rest] = [...counts].sort((a, b) => b[1] - a[1]);
    // A currency symbol is often omitted without changing the meaning.
    const isOptional = (unit: string): boolean => (unit === "" || usual === "") && isCurrency(unit + usual);
    const kept = rest.filter(
      ([unit, count]) => isOptional(unit) || !(areFew(count, filled) || unitConverter(unit, usual)),
    );
    return [usual, ...kept.map(([unit]) => unit)];
  }

  #inUnit(
    values: readonly number[],
    unit: string,
    text: string,
    count: number,
    row: number,
  ): readonly number[] {
    const { format, file } = this.#plan;
    const value = Number.isNaN(values[0]) ? values[1] : values[0];
    if (unit === "" && (value === 0 || file.markers.numbers.has(value) || !Number.isFinite(value)))
      return values;
    if (unit === "") this.#unitless += count;
    if (!format?.units || format.units.includes(unit)) return values;

    const [usual] = format.units;
    const isPercent = unit + usual === "%";
    const isRescaled = isPercent && this.#needsRescaling(value, unit === "%", format);
    if (isPercent) this.#percents[Number(isRescaled)] += count;
    const key = `${unit} ${isRescaled}`;
    const conversion =
      this.#conversions.get(key) ??
      (isPercent ? percentConversion(unit === "%", isRescaled) : conversionOf(unit, usual));
    this.#conversions.set(key, conversion);
    this.#mismatches
      .of(key, () => ({ ...conversion, expected: unitName(usual), found: unitName(unit) }))
      .add(text, count, row);
    return values.map(conversion.convert);
  }

  #needsRescaling(value: number, hasSign: boolean, { sizes, rescalesPercents }: ExpectedFormat): boolean {
    if (rescalesPercents || !sizes) return rescalesPercents ?? false;
    return factorOutside(shifted(value, hasSign ? 2 : -2), sizes) < factorOutside(value, sizes);
  }

  #truth(cell: Cell | undefined, text: string, count: number, row: number): readonly number[] | undefined {
    const { format } = this.#plan;
    if (!format)
      return typeof cell === "boolean" && requiredNotation(this.#plan)
        ? [Number(cell), Number(cell)]
        : undefined;
    const truth = format.truths && parseKnownBoolean(text);
    if (truth === undefined) return undefined;
    this.#mismatches
      .of("truth", () => ({
        expected: "1 and 0",
        found: "a word for yes or no",
        outcome: "Yes was read as 1, and no as 0.",
        isCertain: true,
      }))
      .add(text, count, row);
    return [Number(truth), Number(truth)];
  }
}
