import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { askOnce, coreService, startTableWorker } from "../../../../workers/browser/client.ts";
import { InputError } from "../../../data/input-error.ts";
import type { InspectionView } from "../../../workbench/services/inspection-service.ts";
import { simulationRunConfig } from "../engine/comparison.ts";
import { startSimulatorWorker } from "./client.ts";

/** Debounces typing: text that changes again within this time is not checked. */
const DEBOUNCE_MILLISECONDS = 150;
const MAX_RECOVERY_ROWS = 2000;

let previewer: ReturnType<typeof startSimulatorWorker> | undefined;

export function useSimulationPreview(text: string) {
  return useQuery({
    queryKey: ["simulator", "preview", text],
    queryFn: async ({ signal }) => {
      previewer ??= startSimulatorWorker();
      const worker = previewer;
      await new Promise((resolve) => setTimeout(resolve, DEBOUNCE_MILLISECONDS));
      signal.throwIfAborted();
      return worker.preview(text).catch((error) => {
        // A worker that has failed stays failed, so the next edit gets a new one.
        if (!(error instanceof InputError)) {
          worker.close();
          previewer = undefined;
        }
        throw error;
      });
    },
    placeholderData: keepPreviousData,
    gcTime: 10_000,
  });
}

/** Ends the worker early if nothing on screen waits for it any more. */
function closeOnAbort<Worker extends { close(): void }>(signal: AbortSignal, worker: Worker): Worker {
  signal.addEventListener("abort", () => worker.close());
  return worker;
}

export function useGenerated(text: string) {
  const [share, setShare] = useState<number>();
  const { data, error } = useQuery({
    queryKey: ["simulator", "files", text],
    queryFn: ({ signal }) =>
      askOnce(closeOnAbort(signal, startSimulatorWorker()), (worker) =>
        worker.generate(text, (done) => setShare(done)),
      ),
    gcTime: 60_000,
  });
  return { data, error, share };
}

/** Classifies the archetypes in a separate, unsaved run. Null if there is only one archetype. */
export function useArchetypeRecovery(text: string) {
  return useQuery({
    queryKey: ["simulator", "archetypes", text],
    queryFn: async ({ signal }) => {
      const table = await askOnce(closeOnAbort(signal, startSimulatorWorker()), (worker) =>
        worker.archetypeTable(text),
      );
      signal.throwIfAborted();
      if (!table) return null;
      return askOnce(closeOnAbort(signal, startTableWorker()), async (worker) => {
        const ignore = (): void => {};
        const { defaults, rows } = await worker.open(table.file, {}, ignore);
        const id = "LogisticRegression";
        const sampleRows = rows > MAX_RECOVERY_ROWS ? MAX_RECOVERY_ROWS : undefined;
        const config = {
          ...defaults,
          ...simulationRunConfig(table.truth),
          models: [id],
          sampleRows,
          jobs: 1,
        };
        const { result } = await worker.run(config, {}, ignore, undefined, ignore);
        const performance = await coreService(worker, "inspection").view(1, id, "performance", undefined);
        const { confusion } = performance as InspectionView<"performance">;
        return { classes: result.classes, confusion };
      });
    },
  });
}
