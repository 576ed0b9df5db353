// What the page asks of the open table's worker, cached until the table is replaced.
import { keepPreviousData, QueryCache, QueryClient, useQuery } from "@tanstack/react-query";
import { askOnce, startTableWorker } from "../../../workers/browser/client.ts";
import { labelWithClass } from "../../automl/metric-label.ts";
import { InputError } from "../../data/input-error.ts";
import { parseCustomMetric } from "../../ml/metrics/custom-name.ts";
import { useApp } from "./app.ts";
import { reportProblem } from "./problem.ts";
import { type OpenTable, runFilesOf, type Workspace } from "./workspace.ts";

export const queryClient = new QueryClient({
  // A query with `meta.failure` has no place of its own for an error, and its screen would just show less.
  queryCache: new QueryCache({
    onError: (error, { meta }) => {
      // A fault in the setup has its banner already.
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

/** A metric's name stands in until the catalogue has come. */
/** With the run's `classes`, a metric of one class names it. */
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
  // As JSON, a field that holds no number would look like one that holds null.
  const settings = JSON.stringify(config, (_key, value) => (Number.isNaN(value) ? "NaN" : value));
  return useQuery({
    queryKey: ["table", table.id, "setup", settings, files],
    queryFn: () => table.worker.setup(config, runFilesOf(workspace)),
    placeholderData: keepPreviousData,
    retryOnMount: false,
    gcTime: 30_000,
  });
}
