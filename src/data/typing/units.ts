// Converts between units of one quantity. The factors are the exact ones that define each unit.

interface Unit {
  quantity: string;
  /** A value in this unit is `value * factor + origin` in the quantity's first unit. */
  factor: number;
  origin: number;
}

const POUND = 0.45359237;
const INCH = 0.0254;
const MILE = 1609.344;

/** Each key lists the spellings of one unit. Bytes are left out, as a kB may be 1,000 or 1,024 of them. */
const QUANTITIES: Record<string, Record<string, number>> = {
  mass: {
    "kg|kgs|kilo|kilos|kilogram|kilograms": 1,
    "g|gram|grams": 1e-3,
    mg: 1e-6,
    "µg|μg": 1e-9,
    "t|tonne|tonnes": 1e3,
    "lb|lbs|pound|pounds": POUND,
    "oz|ounce|ounces": POUND / 16,
  },
  length: {
    "m|metre|metres|meter|meters": 1,
    km: 1e3,
    cm: 1e-2,
    mm: 1e-3,
    "µm|μm": 1e-6,
    nm: 1e-9,
    "in|inch|inches": INCH,
    "ft|foot|feet": 12 * INCH,
    "mi|mile|miles": MILE,
  },
  area: { "m²|m2|sqm": 1, "km²|km2": 1e6, "cm²|cm2": 1e-4, "sq ft|sqft|ft²|ft2": (12 * INCH) ** 2 },
  volume: { "l|L|litre|litres|liter|liters": 1, "ml|mL|cc|CC|cm³|cm3": 1e-3, "m³|m3": 1e3 },
  speed: { "m/s": 1, "km/h|kph": 1 / 3.6, mph: MILE / 3600 },
  time: {
    "s|sec|secs|second|seconds": 1,
    ms: 1e-3,
    "min|mins|minute|minutes": 60,
    "h|hr|hrs|hour|hours": 3600,
    "day|days": 86_400,
    "week|weeks": 604_800,
  },
  months: { "month|months": 1, "year|years|yr|yrs": 12 },
  power: { W: 1, kW: 1e3, MW: 1e6 },
  energy: { Wh: 1, kWh: 1e3, MWh: 1e6 },
  frequency: { Hz: 1, kHz: 1e3, MHz: 1e6, GHz: 1e9 },
  pressure: { hPa: 1, kPa: 10, mmHg: 1.33322387415 },
  euro: { "€|EUR": 1 },
  sterling: { "£|GBP": 1 },
  dollar: { "$|US$|USD": 1 },
  yen: { "¥|円|JPY": 1 },
  rupee: { "₹|INR|Rs|Rs.": 1 },
  real: { "R$|BRL": 1 },
  zloty: { "zł|PLN": 1 },
  krone: { "kr|kr.": 1 },
};

const UNITS = new Map<string, Unit>([
  ["°C", { quantity: "temperature", factor: 1, origin: 0 }],
  ["°F", { quantity: "temperature", factor: 5 / 9, origin: -160 / 9 }],
  ...Object.entries(QUANTITIES).flatMap(([quantity, units]) =>
    Object.entries(units).flatMap(([spellings, factor]) =>
      spellings.split("|").map((spelling): [string, Unit] => [spelling, { quantity, factor, origin: 0 }]),
    ),
  ),
]);

/** The listed spelling of a unit such as "KG" or "Pounds". Case matters elsewhere: "mW" is not "MW". */
export function knownUnit(text: string): string | undefined {
  if (UNITS.has(text)) return text;
  const lower = text.toLowerCase();
  return (text.length > 2 || /^(kg|lb|oz|km|cm|ft)$/.test(lower)) && UNITS.has(lower) ? lower : undefined;
}

export function unitConverter(from: string, to: string): ((value: number) => number) | undefined {
  const [source, target] = [UNITS.get(from), UNITS.get(to)];
  if (!source || source.quantity !== target?.quantity) return undefined;
  if (source.factor === target.factor) return (value) => value;
  // Rounding takes off the error of the arithmetic, so that 80,000 g is exactly 80 kg.
  return (value) =>
    Number(((value * source.factor + source.origin - target.origin) / target.factor).toPrecision(14));
}
