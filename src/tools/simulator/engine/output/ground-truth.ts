// What the configuration says of the training table, for comparing with what a run finds.

import { ARCHETYPE, POSITION } from "../config/constants.ts";
import type { Simulation } from "../config/schema.ts";
import type { InjectedFault, TrainingData } from "../faults/injection.ts";
import { entityFeatureNames } from "./entity-features.ts";

/**
 * The target follows a `driver`, and an `indirect` one through others. An `effect` follows the target.
 * A `companion` shares a cause with it, or has correlated noise.
 */
export type CausalRole = "driver" | "indirect" | "effect" | "companion" | "unrelated" | "planted";

export interface GroundTruth {
  target: string;
  task: TrainingData["task"];
  /** Each metric or attribute among the inputs, with the columns that are made from it. */
  inputs: { name: string; role: CausalRole; columns: string[] }[];
  planted: InjectedFault | null;
}

function rolesIn({
  metrics,
  correlations,
  training: { target },
}: Simulation): (metric: string) => CausalRole {
  const sourcesOf = (name: string): string[] => {
    if (name === POSITION) return [ARCHETYPE];
    const follows = metrics.find((metric) => metric.name === name)?.follows ?? [];
    return follows.filter(({ weight }) => weight !== 0).map(({ source }) => source);
  };
  const withCauses = (name: string): Set<string> => {
    const found = new Set([name]);
    for (const each of found) for (const source of sourcesOf(each)) found.add(source);
    return found;
  };
  const behindTarget = withCauses(target);
  return (metric) => {
    if (sourcesOf(target).includes(metric)) return "driver";
    if (behindTarget.has(metric)) return "indirect";
    const behind = withCauses(metric);
    if (behind.has(target)) return "effect";
    const isLinked = correlations.some(
      ({ between: [a, b], value }) =>
        value !== 0 && ((behind.has(a) && behindTarget.has(b)) || (behind.has(b) && behindTarget.has(a))),
    );
    return isLinked || [...behind].some((cause) => behindTarget.has(cause)) ? "companion" : "unrelated";
  };
}

export function groundTruthOf(simulation: Simulation, { target, task, planted }: TrainingData): GroundTruth {
  const roleOf = rolesIn(simulation);
  const inputs: GroundTruth["inputs"] = [
    ...simulation.metrics
      .filter(({ name }) => name !== target.name)
      .map((metric) => ({
        name: metric.name,
        role: roleOf(metric.name),
        columns: entityFeatureNames(metric),
      })),
    ...simulation.attributes
      .filter(({ storage }) => storage !== "bridge")
      .map(({ name }) => ({ name, role: "unrelated" as const, columns: [name] })),
  ];
  if (planted?.columns.length) {
    const { columns } = planted;
    inputs.push({
      name: columns.length > 1 ? `${columns[0]} and others` : columns[0],
      role: "planted",
      columns,
    });
  }
  return { target: target.name, task, inputs, planted };
}
