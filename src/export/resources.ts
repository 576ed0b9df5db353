import { estimateBytes } from "../ml/evaluation/byte-cache.ts";
import type { ArtefactSource } from "./artefact.ts";

export interface MemoryReadings {
  /** What was measured, and how. */
  method: string;
  /** By stage. */
  peakBytes: ReadonlyMap<string, number>;
}

export interface Resources {
  format: "tabfit-resources";
  version: 1;
  seconds: number;
  workers: number | null;
  fits: { made: number; reused: number };
  stages: { stage: string; about: string; seconds: number; peakBytes: number | null }[];
  memory: {
    method: string;
    peakBytes: number | null;
    /** Counted from the arrays themselves, so known everywhere. Each worker has a copy of the table. */
    heldBytes: { table: number; predictions: number; model: number | null };
  };
}

const NOT_MEASURED =
  "Peak memory was not measured: a browser tells a page's workers nothing of theirs, unless the host isolates the site. The command line measures it.";

export function resourcesOf({ result, plan, events, evaluated, model, memory }: ArtefactSource): Resources {
  const starts = events.filter((event) => event.type === "stage");
  const stages = starts.map(({ stage, message, seconds }, at) => ({
    stage,
    about: message,
    seconds: (starts[at + 1]?.seconds ?? result.seconds) - seconds,
    peakBytes: memory?.peakBytes.get(stage) ?? null,
  }));
  return {
    format: "tabfit-resources",
    version: 1,
    seconds: result.seconds,
    workers: plan.config.jobs ?? null,
    fits: result.fits,
    stages,
    memory: {
      method: memory?.method ?? NOT_MEASURED,
      peakBytes: memory ? Math.max(0, ...memory.peakBytes.values()) : null,
      heldBytes: {
        table: estimateBytes(plan.table),
        predictions: estimateBytes(evaluated.map(({ results }) => results)),
        model: model ? estimateBytes(model.predictor) : null,
      },
    },
  };
}
