// Queries to the open table's worker. Those whose key starts with `["table", id]` are dropped with the table.
import { keepPreviousData, QueryCache, QueryClient, useQuery } from "@tanstack/react-query";
import { askOnce, startTableWorker } from "../../../workers/browser/client.ts";
import { labelWithClass } from "../../automl/metric-label.ts";
import { InputError } from "../../data/input-error.ts";
import { parseCustomMetric } from "../../ml/metrics/custom-name.ts";
import { useApp } from "./app.ts";
import { reportProblem } from "./problem.ts";
import { type OpenTable, runFilesOf, type Workspace } from "./workspace.ts";

export const queryClient = new QueryClient({
  // A query that has nowhere to show its error sets `meta.failure`, and the banner shows it under that title.
  queryCache: new QueryCache({
    onError: (error, { meta }) => {
      // An InputError is about the setup, which has its own banner.
      const isShown = error instanceof InputError || useApp.getState().problem;
      if (typeof meta?.failure === "string" && !isShown) reportProblem(meta.failure, error);
    },
  }),
  defaultOptions: {
    // Workers answer offline too, and give the same answer every time.
    queries: { networkMode: "always", staleTime: Infinity, retry: false, structuralSharing: false },
    mutations: { networkMode: "always" },
  },
});

export function removeTableQueries({ id }: OpenTable): void {
  queryClient.removeQueries({ queryKey: ["table", id] });
}

export function useCatalogue() {
  return useQuery({
    queryKey: ["catalogue"],
    queryFn: () => askOnce(startTableWorker(), (worker) => worker.catalogue()),
    meta: { failure: "The lists of models, metrics and formats could not be loaded" },
    gcTime: Infinity,
  });
}

/** Falls back to the metric's name until the catalogue has loaded. With `classes`, a per-class metric names its class. */
export function useMetricLabel(classes: readonly string[] = []): (name: string) => string {
  const metrics = useCatalogue().data?.metrics;
  return (name) => {
    const label =
      metrics?.find((metric) => metric.name === name)?.label ??
      (parseCustomMetric(name) ? "Custom metric" : name);
    return labelWithClass({ name, label }, classes);
  };
}

export function useProfile({ id, worker }: OpenTable) {
  return useQuery({ queryKey: ["table", id, "profile"], queryFn: () => worker.profile(), gcTime: Infinity });
}

export function useTaskGuess({ table, config: { target, metric } }: Workspace) {
  return useQuery({
    queryKey: ["table", table.id, "guess", target, metric],
    placeholderData: (previous, query) =>
      query?.queryKey[1] === table.id && query.queryKey[3] === target ? previous : undefined,
    queryFn: () => table.worker.guessTask(target, metric),
  });
}

export function useTargetProfile({ table, config: { target, task } }: Workspace) {
  return useQuery({
    queryKey: ["table", table.id, "target", target, task],
    queryFn: () => table.worker.profileTarget(target, task),
  });
}

export const fileKey = ({ name, size, lastModified }: File): string => [name, size, lastModified].join();

export function useSetup(workspace: Workspace) {
  const { table, config, testFile, benchmarkFile, relatedFile } = workspace;
  const files = [testFile, benchmarkFile, relatedFile].map((file) => file && fileKey(file));
  // JSON would turn NaN into null, and the two settings would share a key.
  const settings = JSON.stringify(config, (_key, value) => (Number.isNaN(value) ? "NaN" : value));
  return useQuery({
    queryKey: ["table", table.id, "setup", settings, files],
    queryFn: () => table.worker.setup(config, runFilesOf(workspace)),
    placeholderData: keepPreviousData,
    retryOnMount: false,
    gcTime: 30_000,
  });
}
