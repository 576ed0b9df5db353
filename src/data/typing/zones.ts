// A zone is an IANA name or a fixed offset such as "-08:00". Offsets are minutes east of UTC.
import { DAY_MS, MINUTE_MS } from "../../format/index.ts";

/** One for each widely used pair of offsets and rule of daylight saving. The first that fits is taken. */
const DAYLIGHT_ZONES = `
  America/New_York America/Chicago America/Denver America/Los_Angeles America/Anchorage America/Halifax
  America/St_Johns America/Mexico_City America/Sao_Paulo America/Santiago Europe/London Europe/Berlin
  Europe/Athens Europe/Moscow Atlantic/Azores Africa/Cairo Asia/Jerusalem Asia/Tehran Australia/Sydney
  Australia/Adelaide Pacific/Auckland`
  .trim()
  .split(/\s+/);

const FIXED = /^(?:GMT|UTC)?(?:([-+])(\d\d):(\d\d)(?::\d\d)?)?$/;

function fixedOffset(zone: string): number | undefined {
  const parts = FIXED.exec(zone);
  if (!parts) return undefined;
  return (parts[1] === "-" ? -1 : 1) * (Number(parts[2] ?? 0) * 60 + Number(parts[3] ?? 0));
}

export function offsetName(offset: number): string {
  const digits = (value: number): string => String(value).padStart(2, "0");
  const size = Math.abs(offset);
  return offset === 0
    ? "UTC"
    : `${offset < 0 ? "-" : "+"}${digits(Math.floor(size / 60))}:${digits(size % 60)}`;
}

export const isFixedZone = (zone: string): boolean => fixedOffset(zone) !== undefined;

const offsetFormat = (timeZone: string): Intl.DateTimeFormat =>
  new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "longOffset", year: "numeric" });

export function isKnownZone(zone: string): boolean {
  try {
    return isFixedZone(zone) || Boolean(offsetFormat(zone));
  } catch {
    return false;
  }
}

export class Zone {
  readonly #rule: number | Intl.DateTimeFormat;
  /** Caches the offset at the start of each day, as each call to Intl takes microseconds. */
  readonly #daily = new Map<number, number>();

  constructor(name: string) {
    this.#rule = fixedOffset(name) ?? offsetFormat(name);
  }

  offsetAt(instant: number): number {
    const rule = this.#rule;
    if (typeof rule === "number") return rule;
    const lookUp = (time: number): number => {
      const name = rule.formatToParts(time).find(({ type }) => type === "timeZoneName");
      return fixedOffset(name?.value ?? "") ?? 0;
    };
    const today = Math.floor(instant / DAY_MS);
    const [start, end] = [today, today + 1].map((day) => {
      const offset = this.#daily.get(day) ?? lookUp(day * DAY_MS);
      this.#daily.set(day, offset);
      return offset;
    });
    return start === end ? start : lookUp(instant);
  }

  /** Converts a wall-clock time to an instant. In an hour that daylight saving repeats, it takes the first. */
  instantOf(clock: number): number {
    const [before, after] = [-DAY_MS, DAY_MS].map((shift) => this.offsetAt(clock + shift));
    const holds = (offset: number): boolean => this.offsetAt(clock - offset * MINUTE_MS) === offset;
    return clock - (before === after || holds(before) || !holds(after) ? before : after) * MINUTE_MS;
  }
}

/** The zone whose daylight saving explains the offsets at these instants, with at most `maxMisses` exceptions. */
export function findDaylightZone(
  offsets: ReadonlyMap<number, number>,
  maxMisses: number,
): string | undefined {
  return DAYLIGHT_ZONES.find((name) => {
    const zone = new Zone(name);
    let misses = 0;
    for (const [instant, offset] of offsets)
      if (zone.offsetAt(instant) !== offset && ++misses > maxMisses) return false;
    return true;
  });
}
