// The causal structure behind the training table, to compare with what a run finds. Written to the manifest and the
// CLI's JSON, so its fields are fixed.

import { ARCHETYPE, POSITION } from "../config/constants.ts";
import type { Simulation } from "../config/schema.ts";
import type { InjectedFault, TrainingData } from "../fault-injection.ts";
import { entityFeatureNames } from "./entity-features.ts";
import { inputAttributes, inputMetrics } from "./training-table.ts";

/**
 * An input's place in the causal graph: a parent of the target (`driver`), a more distant ancestor (`indirect`), a
 * descendant (`effect`), or linked by a common cause or correlated noise (`companion`).
 */
export type CausalRole = "driver" | "indirect" | "effect" | "companion" | "unrelated" | "planted";

export interface GroundTruth {
  target: string;
  task: TrainingData["task"];
  /** Each metric or attribute among the inputs, with the columns that are made from it. */
  inputs: { name: string; role: CausalRole; columns: string[] }[];
  planted: InjectedFault | null;
}

function causalRoles({
  metrics,
  correlations,
  training: { target },
}: Simulation): (metric: string) => CausalRole {
  const parentsOf = (name: string): string[] => {
    if (name === POSITION) return [ARCHETYPE];
    const follows = metrics.find((metric) => metric.name === name)?.follows ?? [];
    return follows.filter(({ weight }) => weight !== 0).map(({ source }) => source);
  };
  const withAncestors = (name: string): Set<string> => {
    const found = new Set([name]);
    for (const each of found) for (const source of parentsOf(each)) found.add(source);
    return found;
  };
  const targetAncestors = withAncestors(target);
  return (metric) => {
    if (parentsOf(target).includes(metric)) return "driver";
    if (targetAncestors.has(metric)) return "indirect";
    const ancestors = withAncestors(metric);
    if (ancestors.has(target)) return "effect";
    const isLinked = correlations.some(
      ({ between: [a, b], value }) =>
        value !== 0 &&
        ((ancestors.has(a) && targetAncestors.has(b)) || (ancestors.has(b) && targetAncestors.has(a))),
    );
    return isLinked || [...ancestors].some((cause) => targetAncestors.has(cause)) ? "companion" : "unrelated";
  };
}

export function groundTruthOf(simulation: Simulation, { target, task, planted }: TrainingData): GroundTruth {
  const roleOf = causalRoles(simulation);
  const inputs: GroundTruth["inputs"] = [
    ...inputMetrics(simulation).map((metric) => ({
      name: metric.name,
      role: roleOf(metric.name),
      columns: entityFeatureNames(metric),
    })),
    ...inputAttributes(simulation).map(({ name }) => ({ name, role: "unrelated" as const, columns: [name] })),
  ];
  if (planted?.columns.length) {
    const { columns } = planted;
    const name = columns.length > 1 ? `${columns[0]} and others` : columns[0];
    inputs.push({ name, role: "planted", columns });
  }
  return { target: target.name, task, inputs, planted };
}
