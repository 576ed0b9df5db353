// Searching for features, previewing them, and adding them to the setup.

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { coreService } from "../../../workers/browser/client.ts";
import type { Config } from "../../automl/config.ts";
import type { FeatureSetting, SearchSettings } from "../../automl/feature-settings.ts";
import { messageOf } from "../../data/input-error.ts";
import { useApp } from "../store/app.ts";
import { reportProblem } from "../store/problem.ts";
import { fileKey } from "../store/queries.ts";
import { chooseRelated, configure } from "../store/setup.ts";
import { syncLanguageModel } from "../store/sync-language-model.ts";
import { type FeatureSearch, runFilesOf, useWorkspace, type Workspace } from "../store/workspace.ts";

export const featuresService = ({ table }: Workspace) => coreService(table.worker, "features");

export function changeSearchSettings(changed: Partial<SearchSettings>): void {
  useApp.setState((state) => ({ featureSearchSettings: { ...state.featureSearchSettings, ...changed } }));
}

export function addFeatures(added: readonly FeatureSetting[]): void {
  const { features = [] } = useWorkspace.getState().workspace?.config ?? {};
  const newFeatures = added.filter(({ name }) => !features.some((each) => each.name === name));
  if (newFeatures.length > 0)
    configure({
      features: [
        ...features,
        ...newFeatures.map(({ name, formula, holdout }) => ({ name, formula, holdout })),
      ],
    });
}

export function removeFeatures(config: Config, removed: readonly FeatureSetting[]): void {
  const remains = (name: string): boolean => !removed.some((each) => each.name === name);
  const features = config.features?.filter(({ name }) => remains(name));
  configure({
    features: features?.length ? features : undefined,
    drop: config.drop.filter(remains),
    keep: config.keep.filter(remains),
  });
}

export async function openSecondTable(file: File): Promise<void> {
  const { workspace } = useWorkspace.getState();
  if (!workspace) return;
  try {
    const { guess } = await featuresService(workspace).secondTable(file, workspace.config.target);
    if (useWorkspace.getState().workspace?.table === workspace.table) chooseRelated(file, guess);
  } catch (error) {
    reportProblem(`${file.name} could not be used`, error);
  }
}

export async function startSearch(workspace: Workspace, settings: Partial<SearchSettings>): Promise<void> {
  const search = { id: Symbol(), target: workspace.config.target };
  const isCurrent = (): boolean => useWorkspace.getState().featureSearch?.id === search.id;
  const show = (progress: Partial<FeatureSearch>): void => {
    if (isCurrent()) useWorkspace.setState({ featureSearch: { ...search, ...progress } });
  };
  let hasEnded = false;
  useWorkspace.setState({ featureSearch: { ...search, step: "Sampling the training rows." } });
  try {
    await syncLanguageModel(workspace.table);
    if (!isCurrent()) return;
    // Steps travel on their own channel, so one may arrive after the outcome.
    const found = await featuresService(workspace).search(
      workspace.config,
      runFilesOf(workspace),
      settings,
      (step) => {
        if (!hasEnded) show({ step });
      },
    );
    const target = useWorkspace.getState().workspace?.config.target;
    if (isCurrent() && target === search.target) addFeatures(found.features);
    show({ found });
  } catch (error) {
    show({ failure: messageOf(error) });
  } finally {
    hasEnded = true;
  }
}

export function cancelSearch(workspace: Workspace): void {
  useWorkspace.setState({ featureSearch: undefined });
  // A closed worker has nothing left to cancel.
  featuresService(workspace)
    .cancel()
    .catch(() => {});
}

export function useFeaturePreview(workspace: Workspace) {
  const { target, time, features, related } = workspace.config;
  const settings = { target, time, features, related };
  return useQuery({
    queryKey: [
      "table",
      workspace.table.id,
      "features",
      settings,
      workspace.relatedFile && fileKey(workspace.relatedFile),
    ],
    queryFn: () => featuresService(workspace).preview(settings, runFilesOf(workspace)),
    placeholderData: keepPreviousData,
    meta: { failure: "The features could not be previewed" },
  });
}
