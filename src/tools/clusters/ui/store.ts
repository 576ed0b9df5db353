// The screen's form and results, which outlast a visit to another screen but not the table.

import { hashKey, skipToken, useQuery } from "@tanstack/react-query";
import { create } from "zustand";
import type { Config, ConfigInput } from "../../../automl/config.ts";
import type { ClusterSettings } from "../../../ml/features/clusters/settings.ts";
import { configure } from "../../../ui/store/setup.ts";
import { onWorkspaceReset, runFilesOf, useWorkspace, type Workspace } from "../../../ui/store/workspace.ts";
import { clustersService } from "./client.ts";
import type { EmbedderDraft } from "./embedder-draft.ts";
import type { NamingState } from "./naming.ts";

interface ClustersState {
  draft?: Partial<ClusterSettings>;
  /** The settings at the last press of "Find clusters". */
  submitted?: ClusterSettings;
  naming?: NamingState;
  /** By provider. These alone outlast the table. */
  embedderDrafts: Record<string, EmbedderDraft>;
}

export const DEFAULT_SETTINGS = {
  method: "mixture",
  count: 8,
  dimensions: 24,
  covariance: "diag",
  logDensity: false,
} as const;

export const useClusters = create<ClustersState>(() => ({ embedderDrafts: {} }));

onWorkspaceReset(() => useClusters.setState(({ embedderDrafts }) => ({ embedderDrafts }), true));

export function editSettings(changes: Partial<ClusterSettings>): void {
  useClusters.setState(({ draft }) => ({ draft: { ...draft, ...changes } }));
}

export function settingsInUse({ preprocess }: Config): ClusterSettings | undefined {
  return typeof preprocess === "object" ? preprocess.clusters : undefined;
}

/** What the form shows: the defaults, overridden by the settings in use and then by the user's edits. */
export function useSettings(config: Config, columns: string[]): ClusterSettings {
  const draft = useClusters((state) => state.draft);
  const given = { ...DEFAULT_SETTINGS, columns, ...settingsInUse(config), ...draft };
  return { ...given, columns: given.columns.filter((name) => name !== config.target) };
}

/** Makes the next run fit these clusters in each fold, or none. */
export function setClusterFeatures(
  { table, config }: Workspace,
  clusters: ClusterSettings | undefined,
): void {
  const own = typeof config.preprocess === "object" && config.preprocess;
  configure({
    preprocess: { ...table.defaults.preprocess, ...own, clusters },
    drop: config.drop.filter((name) => !clusters?.columns.includes(name)),
  });
}

/** The settings that define the target and the holdout. */
function splitOf(config: Config): ConfigInput {
  const { target, task, positiveClass, group, time, testSize, testRead, sampleRows, seed } = config;
  return { target, task, positiveClass, group, time, testSize, testRead, sampleRows, seed };
}

const splitKey = ({ config, testFile }: Workspace): string =>
  hashKey([splitOf(config), testFile && [testFile.name, testFile.size, testFile.lastModified]]);

/** Recomputed whenever the setup's holdout or the last run's changes. */
export function useExploration(workspace: Workspace) {
  const { table, config } = workspace;
  const submitted = useClusters((state) => state.submitted);
  const last = useWorkspace(({ ended }) => ended?.workspace) ?? workspace;
  return useQuery({
    queryKey: ["table", table.id, "clusters", submitted, splitKey(workspace), splitKey(last)],
    queryFn: submitted
      ? () => clustersService(table.worker).explore(submitted, splitOf(config), runFilesOf(workspace).test)
      : skipToken,
    // The language model's names are lost when this result is evicted.
    gcTime: 3_600_000,
  });
}
