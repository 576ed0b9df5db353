import { zipSync } from "fflate";
import type { DataFile } from "../../data/readers/reader.ts";
import { ARCHETYPE } from "./engine/config/constants.ts";
import type { Simulation } from "./engine/config/schema.ts";
import { archetypeCurve, archetypeSizes, sampleTrajectories } from "./engine/generation/trajectories.ts";
import { readSimulation } from "./engine/read-simulation.ts";
import { type SimulationOutput, writeSimulation, writeTrainingTable } from "./engine/write-simulation.ts";

export interface SimulationPreview {
  simulation: Simulation;
  archetypes: { name: string; entities: number; curve: number[]; samples: number[][] }[];
}

/** Points of sample trajectories in one archetype's chart. */
const MAX_POINTS = 4000;
const MAX_SAMPLES = 8;

/** Every method takes the configuration as YAML or JSON. */
export class SimulatorService {
  preview(text: string): SimulationPreview {
    const simulation = readSimulation(text);
    const { periods, archetypes } = simulation;
    const sizes = archetypeSizes(simulation);
    const samples = sampleTrajectories(
      simulation,
      Math.min(MAX_SAMPLES, Math.floor(MAX_POINTS / periods.count)),
    );
    return {
      simulation,
      archetypes: archetypes.map((archetype, at) => ({
        name: archetype.name,
        entities: sizes[at],
        curve: [...archetypeCurve(archetype, periods.count)],
        samples: samples[at].map(({ positions }) => positions),
      })),
    };
  }

  async generate(
    text: string,
    onProgress: (share: number) => void,
  ): Promise<SimulationOutput & { name: string }> {
    const simulation = readSimulation(text);
    return { ...(await writeSimulation(simulation, onProgress)), name: simulation.name };
  }

  trainingTable(text: string) {
    return writeTrainingTable(readSimulation(text));
  }

  /** The same entities with their archetype as the target, and no fault. Undefined if there is only one. */
  async archetypeTable(text: string) {
    const simulation = readSimulation(text);
    if (simulation.archetypes.length < 2) return undefined;
    return writeTrainingTable({ ...simulation, training: { target: ARCHETYPE, fault: "none" } });
  }

  async zip(files: readonly DataFile[]): Promise<Blob> {
    const members = await Promise.all(
      files.map(async ({ name, blob }) => [name, new Uint8Array(await blob.arrayBuffer())] as const),
    );
    const bytes = zipSync(Object.fromEntries(members), { level: 1, mtime: new Date(2000, 0, 1) });
    return new Blob([bytes as Uint8Array<ArrayBuffer>], { type: "application/zip" });
  }
}
