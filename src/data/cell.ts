// What readers produce, and what typing and writers consume.

/** Text is exactly as the file has it. An integer past 2^53 travels as its digits, so that it is not rounded. */
export type Cell = string | number | boolean | Date | null;

/** What a file says about a column's stored numbers and dates that the cells themselves cannot. */
export interface DeclaredFormat {
  /** "%" or a currency. A percentage is stored as its fraction. */
  unit?: string;
  /** Present if the dates are instants, as opposed to times on a clock: an IANA name, "UTC" or an offset. */
  zone?: string;
}
