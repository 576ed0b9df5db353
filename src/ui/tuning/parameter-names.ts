// In a study of several rows, each parameter is called `row.name`, which is too long to show as it is.
import { formatParams } from "../../ml/search/params.ts";
import type { Trial } from "../../ml/search/study.ts";

export function splitParamName(joint: string): { row?: string; name: string } {
  const dot = joint.lastIndexOf(".");
  return dot < 0 ? { name: joint } : { row: joint.slice(0, dot), name: joint.slice(dot + 1) };
}

/** The name comes first, since a narrow chart cuts the end off. */
export function paramLabel(joint: string): string {
  const { row, name } = splitParamName(joint);
  return row ? `${name} of ${row}` : name;
}

/** A trial's `model` already says whose parameters they are. */
export function formatTrialParams({ params }: Pick<Trial, "params">): string {
  return formatParams(
    Object.fromEntries(Object.entries(params).map(([joint, value]) => [splitParamName(joint).name, value])),
  );
}
