// In a study of several models, each parameter is named `row.name`, which is too long to show as it is.
import { formatParams } from "../../ml/search/params.ts";
import type { Trial } from "../../ml/search/study.ts";

export function splitParamName(key: string): { row?: string; name: string } {
  const dot = key.lastIndexOf(".");
  return dot < 0 ? { name: key } : { row: key.slice(0, dot), name: key.slice(dot + 1) };
}

/** The name comes first, since a narrow chart cuts the end off. */
export function paramLabel(key: string): string {
  const { row, name } = splitParamName(key);
  return row ? `${name} of ${row}` : name;
}

/** Without the row prefixes, as the trial's `model` parameter already names the row. */
export function formatTrialParams({ params }: Pick<Trial, "params">): string {
  return formatParams(
    Object.fromEntries(Object.entries(params).map(([key, value]) => [splitParamName(key).name, value])),
  );
}
