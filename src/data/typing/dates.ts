import { DAY_MS, MINUTE_MS } from "../../format/index.ts";

/** Two-digit years run from this one, as in POSIX, unless their column shows otherwise. */
export const DEFAULT_FIRST_YEAR = 1969;

export interface ParsedDate {
  /** Wall-clock milliseconds since 1970 under each of `DATE_ORDERS`; NaN where that order gives no valid date. */
  clocks: number[];
  /** Minutes east of UTC. Absent if the text names no zone. */
  offset?: number;
  hasTime: boolean;
  hasShortYear?: boolean;
  /** The mark between day and month, where their order matters. */
  separator?: string;
}

/** English, German, French, Spanish, Italian, Portuguese and Dutch. Any unambiguous start of three letters counts. */
const MONTH_NAMES = [
  "january januar janvier enero gennaio janeiro januari",
  "february februar février febrero febbraio fevereiro februari",
  "march märz mrz mars marzo março maart mrt",
  "april avril abril aprile",
  "may mai mayo maggio maio mei",
  "june juni juin junio giugno junho",
  "july juli juillet julio luglio julho",
  "august août agosto augustus",
  "september septembre septiembre settembre setembro",
  "october oktober octobre octubre ottobre outubro",
  "november novembre noviembre novembro",
  "december dezember décembre diciembre dicembre dezembro",
];

const MONTHS = new Map<string, number>();
MONTH_NAMES.forEach((names, index) => {
  for (const name of names.split(" ")) {
    for (let length = 3; length <= name.length; length++) {
      const start = name.slice(0, length);
      MONTHS.set(start, (MONTHS.get(start) ?? index + 1) === index + 1 ? index + 1 : Number.NaN);
    }
  }
});

const TIME =
  /(?:T|,? +(?:at )?)(\d{1,2})(?::(\d\d)(?::(\d\d)(?:[.,](\d+))?)?|(?= ?[ap]\.?m))(?: ?([ap])\.?m\.?)? ?(Z|UTC|GMT)?(?:([-+])(\d\d):?(\d\d)?)?$/i;
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? +/i;
const YEAR_FIRST = /^(\d{4})(?:([-/.]) ?(\d{1,2})\2 ?(\d{1,2})\.?|[年년] ?(\d{1,2})[月월] ?(\d{1,2})[日일])$/;
const YEAR_LAST = /^(\d{1,2})([-/.]) ?(\d{1,2})\2 ?(\d{4}|\d\d)$/;
const YEAR_AND_MONTH = /^((?:1[89]|2[01])\d\d)[-/](\d\d)$|^(\d\d)\/((?:1[89]|2[01])\d\d)$/;
const DAY_AND_NAME =
  /^(\d{1,2})(?:st|nd|rd|th|\.)?[-/ ]?(?:de |of )?(\p{L}{3,})\.?,?[-/ ]?(?:de )?(\d{4}|\d\d)$/u;
const NAME_AND_DAY = /^(\p{L}{3,})\.?[-/ ](?:(\d{1,2})(?:st|nd|rd|th)?(?:, ?|[-/ ])(\d{4}|\d\d)|(\d{4}))$/u;
const YEAR_AND_NAME = /^(\d{4})[-/ ](\p{L}{3,})[-/ ](\d{1,2})$/u;

function midnight(yearText: string, month: number, day: number, firstYear = DEFAULT_FIRST_YEAR): number {
  let year = Number(yearText);
  if (yearText.length <= 2) year += Math.ceil((firstYear - year) / 100) * 100;
  const leap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  const days = month === 2 ? (leap ? 29 : 28) : [4, 6, 9, 11].includes(month) ? 30 : 31;
  if (!(month >= 1 && month <= 12 && day >= 1 && day <= days)) return Number.NaN;
  // Date.UTC takes the years 0 to 99 for 1900 to 1999.
  return year < 100 ? new Date(0).setUTCFullYear(year, month - 1, day) : Date.UTC(year, month - 1, day);
}

const monthCalled = (name: string): number => MONTHS.get(name.toLowerCase()) ?? Number.NaN;

/** The year, month and day of a date whose spelling leaves no doubt about their order. */
function plainDay(text: string): [year: string, month: number, day: number] | undefined {
  let parts = YEAR_FIRST.exec(text);
  if (parts) return [parts[1], Number(parts[3] ?? parts[5]), Number(parts[4] ?? parts[6])];
  parts = YEAR_AND_MONTH.exec(text);
  if (parts) return [parts[1] ?? parts[4], Number(parts[2] ?? parts[3]), 1];
  const named = text.replace(WEEKDAY, "");
  parts = DAY_AND_NAME.exec(named);
  if (parts) return [parts[3], monthCalled(parts[2]), Number(parts[1])];
  parts = NAME_AND_DAY.exec(named);
  if (parts) return [parts[3] ?? parts[4], monthCalled(parts[1]), Number(parts[2] ?? 1)];
  parts = YEAR_AND_NAME.exec(named);
  return parts ? [parts[1], monthCalled(parts[2]), Number(parts[3])] : undefined;
}

function parseDay(text: string, firstYear: number): ParsedDate | undefined {
  const parts = YEAR_LAST.exec(text);
  if (!parts) {
    const plain = plainDay(text);
    if (!plain) return undefined;
    const day = midnight(plain[0], plain[1], plain[2], firstYear);
    return {
      clocks: [day, day, day],
      offset: undefined,
      hasTime: false,
      hasShortYear: plain[0].length === 2,
      separator: undefined,
    };
  }
  const [, first, separator, second, last] = parts;
  const hasShortYear = last.length === 2;
  // 1.2.10 is a version number.
  if (separator === "." && text.length < 8 && hasShortYear) return undefined;
  const clocks = [
    midnight(last, Number(second), Number(first), firstYear),
    midnight(last, Number(first), Number(second), firstYear),
    hasShortYear && first.length === 2
      ? midnight(first, Number(second), Number(last), firstYear)
      : Number.NaN,
  ];
  return { clocks, offset: undefined, hasTime: false, hasShortYear, separator };
}

function timeOfDay([, hours, minutes, seconds, fraction, half]: string[]): number {
  let hour = Number(hours);
  const minute = Number(minutes ?? 0);
  const second = Number(seconds ?? 0);
  if (hour > (half ? 12 : 24) || minute > 59 || second > 60) return Number.NaN;
  if (half) hour = (hour % 12) + (half.toLowerCase() === "p" ? 12 : 0);
  const milliseconds = fraction ? Number(fraction.slice(0, 3).padEnd(3, "0")) : 0;
  return (hour * 60 + minute) * MINUTE_MS + second * 1000 + milliseconds;
}

function offsetOf({ 6: utc, 7: sign, 8: hours, 9: minutes }: RegExpExecArray): number | undefined {
  if (!sign) return utc ? 0 : undefined;
  // Adding zero turns -0 into 0.
  return (sign === "-" ? -1 : 1) * (Number(hours) * 60 + Number(minutes ?? 0)) + 0;
}

/** Reads clean text as a date. A two-digit year falls in the hundred from `firstYear`. */
export function parseDate(text: string, firstYear = DEFAULT_FIRST_YEAR): ParsedDate | undefined {
  if (text.length < 6 || text.length > 60) return undefined;
  const time = text.length > 10 ? TIME.exec(text) : null;
  const parsed = parseDay(time ? text.slice(0, time.index) : text, firstYear);
  if (parsed && time) {
    const elapsed = timeOfDay(time);
    for (let at = 0; at < parsed.clocks.length; at++) parsed.clocks[at] += elapsed;
    parsed.offset = offsetOf(time);
    parsed.hasTime = true;
  }
  return parsed?.clocks.every(Number.isNaN) ? undefined : parsed;
}

/** Decodes a bare number in a column of dates. `as` names the encoding; it is shown to users and stored in models. */
export function dateFromNumber(value: number): { time: number; as: string; isInstant?: boolean } | undefined {
  const digits = Number.isInteger(value) ? String(value) : "";
  if (digits.length === 4 && value >= 1000 && value < 2200)
    return { time: midnight(digits, 1, 1), as: "years" };
  if (digits.length === 8) {
    const time = midnight(digits.slice(0, 4), Number(digits.slice(4, 6)), Number(digits.slice(6)));
    return Number.isNaN(time) ? undefined : { time, as: "year, month and day run together" };
  }
  if (value >= 61 && value < 110_000) {
    // Day 25,569 is 1 January 1970. Before day 61, Excel counts a 29 February 1900 that never was.
    const time = Math.round(((value - 25_569) * DAY_MS) / 1000) * 1000;
    return { time, as: "a spreadsheet's day numbers, counted from 1900" };
  }
  if (value >= 1e8 && value < 1e10)
    return { time: Math.round(value * 1000), as: "seconds since 1970", isInstant: true };
  if (value >= 1e11 && value < 1e13)
    return { time: Math.round(value), as: "milliseconds since 1970", isInstant: true };
  return undefined;
}
