// A check for hallucinated numbers: finds those in a model's text that are not in the evidence that it was given.

interface Figure {
  written: string;
  size: number;
  /** How far a value may be from `size` and still round to this text. */
  tolerance: number;
  isPercent: boolean;
}

/** Not the digits inside a name, such as those of `f1`, `l2_penalty` or `x_3`. */
const FIGURE =
  /(?<![A-Za-z\d_.])(\d{1,3}(?:,\d{3})+(?!\d)|\d+|(?=\.\d))(?:\.(\d+))?(?:e([-+]?\d+))?(?!\d|_|st\b|nd\b|rd\b|th\b)(\s?%|\s?per ?cent(?:age)?\b|k\b|\s(?:thousand|million|billion)\b)?/gi;
const LIST_NUMBER = /^\s*\d+[.)]\s/gm;
const MULTIPLES = new Map([
  ["k", 1e3],
  ["thousand", 1e3],
  ["million", 1e6],
  ["billion", 1e9],
]);
/** "1,200" may stand for 1,234, but "100" not for 149. */
const MAX_ROUNDING_ERROR = 0.05;

function figuresIn(text: string): Figure[] {
  return [...text.replace(LIST_NUMBER, "").matchAll(FIGURE)].map(
    ([written, grouped, decimals = "", exponent = "0", unit = ""]) => {
      const whole = grouped.replaceAll(",", "");
      const scale = 10 ** Number(exponent) * (MULTIPLES.get(unit.trim().toLowerCase()) ?? 1);
      const size = Number(`0${whole}.${decimals}0`) * scale;
      const zeros = decimals ? 0 : whole.length - whole.replace(/0+$/, "").length;
      const isPercent = /%|cent/i.test(unit);
      const lastDigit = 0.5 * 10 ** -decimals.length * scale;
      // A bare "1" or "3" is a count, not a rounded score.
      if (!decimals && !isPercent && size < 10) return { written, size, tolerance: 0, isPercent };
      const tolerance = isPercent
        ? lastDigit
        : Math.max(lastDigit, Math.min(lastDigit * 10 ** zeros, MAX_ROUNDING_ERROR * size));
      return { written, size, tolerance, isPercent };
    },
  );
}

function supports(known: Figure, { size, tolerance, isPercent }: Figure): boolean {
  const share = known.isPercent ? known.size / 100 : known.size;
  // 91% restates 0.91, but not a count of 91 rows.
  const readings = isPercent ? [share * 100] : [share, known.size];
  return readings.some((reading) => Math.abs(reading - size) <= tolerance + 1e-9 * size);
}

/** The distinct unsupported numbers, as written. Signs are ignored, since a dash often marks a range. */
export function unsupportedFigures(text: string, evidence: string): string[] {
  const known = figuresIn(evidence);
  const unsupported = figuresIn(text).filter((each) => !known.some((other) => supports(other, each)));
  return [...new Set(unsupported.map(({ written }) => written))];
}
