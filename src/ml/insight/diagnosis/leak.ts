export type Severity = "low" | "medium" | "high";
export const SEVERITIES: readonly Severity[] = ["low", "medium", "high"];

export const mostSevereFirst = (a: { severity: Severity }, b: { severity: Severity }): number =>
  SEVERITIES.indexOf(b.severity) - SEVERITIES.indexOf(a.severity);

/** One way in which columns seem to give the target away. */
export interface Leak {
  pattern:
    | "copy" // A number that rises or falls with the target.
    | "relabelled" // One value for each class.
    | "bands" // The target, cut into ranges.
    | "predictor" // Any other column that predicts too well.
    | "text" // A word or a number inside the text.
    | "missingness" // Whether the column is missing.
    | "sum"
    | "product"
    | "name";
  severity: Severity;
  columns: string[];
  /** The share of the target's variation that it explains, from 0 to 1. */
  power: number;
  /** How many rows that was measured on. */
  rows: number;
  /** The power of the best column that is not under suspicion. */
  nextBest?: number;
  /** For "relabelled" and "missingness": the share of the rows in which it agrees with the class. */
  agreement?: number;
  /** For "sum", each column's factor; for "product", its exponent. */
  weights?: number[];
  /** Whether the column's name is suspicious as well. */
  isNamed?: boolean;
}
