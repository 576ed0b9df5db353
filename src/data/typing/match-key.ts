import { labelKey } from "../table.ts";
import { parseBoolean } from "./booleans.ts";

/**
 * The key by which a label in a new file is matched to a training label. Beyond case and padding,
 * "1.0" is "1" and "yes" is "TRUE"; but "007" is not "7", nor "1.10" "1.1".
 */
export function matchKey(label: string): string {
  const key = labelKey(label);
  const truth = parseBoolean(key);
  return truth === undefined ? key.replace(/^(-?(?:0|[1-9]\d*))(?:\.0+|,00?)$/, "$1") : String(truth);
}
