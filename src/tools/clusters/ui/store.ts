// The screen's form and findings, which outlast a visit to another screen but not the table.

import { hashKey, skipToken, useQuery } from "@tanstack/react-query";
import { create } from "zustand";
import type { Config } from "../../../automl/config.ts";
import type { ClusterSettings } from "../../../ml/features/clusters/settings.ts";
import { configure } from "../../../ui/store/setup.ts";
import { onWorkspaceReset, runFilesOf, useWorkspace, type Workspace } from "../../../ui/store/workspace.ts";
import type { RowSplit } from "../service.ts";
import { clustersService } from "./client.ts";
import type { EmbedderDraft } from "./embedder-draft.ts";
import type { Telling } from "./telling.ts";

interface ClustersState {
  draft?: Partial<ClusterSettings>;
  /** What was last asked for. */
  asked?: ClusterSettings;
  telling?: Telling;
  /** By provider. These alone outlast the table. */
  embedderDrafts: Record<string, EmbedderDraft>;
}

export const USUAL = {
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

/** What the form shows: the user's edits, over the settings in use, over the usual ones for these columns. */
export function useSettings(config: Config, columns: string[]): ClusterSettings {
  const draft = useClusters((state) => state.draft);
  const given = { ...USUAL, columns, ...settingsInUse(config), ...draft };
  return { ...given, columns: given.columns.filter((name) => name !== config.target) };
}

/** Makes the next run fit these clusters in each fold, or none. */
export function setFeatures({ table, config }: Workspace, clusters: ClusterSettings | undefined): void {
  const own = typeof config.preprocess === "object" && config.preprocess;
  configure({
    preprocess: { ...table.defaults.preprocess, ...own, clusters },
    drop: config.drop.filter((name) => !clusters?.columns.includes(name)),
  });
}

function splitOf(config: Config): RowSplit {
  const { target, task, positiveClass, group, time, testSize, testRead, sampleRows, seed } = config;
  return { target, task, positiveClass, group, time, testSize, testRead, sampleRows, seed };
}

const splitKey = ({ config, testFile }: Workspace): string =>
  hashKey([splitOf(config), testFile && [testFile.name, testFile.size, testFile.lastModified]]);

/** Made anew whenever other rows come to be held out, by the setup or by the last run. */
export function useExploration(workspace: Workspace) {
  const { table, config } = workspace;
  const asked = useClusters((state) => state.asked);
  const last = useWorkspace(({ ended }) => ended?.workspace) ?? workspace;
  return useQuery({
    queryKey: ["table", table.id, "clusters", asked, splitKey(workspace), splitKey(last)],
    queryFn: asked
      ? () => clustersService(table.worker).explore(asked, splitOf(config), runFilesOf(workspace).test)
      : skipToken,
    // What a language model wrote about it is kept only as long as it is.
    gcTime: 3_600_000,
  });
}
