// The search's settings and its last outcome, which outlast a visit to another screen.

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { create } from "zustand";
import { partOf } from "../../../workers/browser/client.ts";
import type { Config } from "../../automl/config.ts";
import type { FeatureSetting, SearchSettings } from "../../automl/feature-settings.ts";
import type { Engineering } from "../../automl/features/report.ts";
import { messageOf } from "../../data/input-error.ts";
import { handOverLanguageModel } from "../../tools/advice/ui/hand-over.ts";
import { reportProblem } from "../store/problem.ts";
import { chooseRelated, configure, runFilesOf, useWorkspace, type Workspace } from "../store/table.ts";

interface Search {
  /** The table and target that it is about. */
  subject: string;
  step?: string;
  found?: Engineering;
  failure?: string;
}

export const useSearch = create<{ settings: Partial<SearchSettings>; search?: Search }>(() => ({
  settings: {},
}));

export const subjectOf = ({ table, config }: Workspace): string => `${table.id} ${config.target}`;
export const serviceOf = ({ table }: Workspace) => partOf(table.worker, "features");
export const fileKey = (file?: File) => file && [file.name, file.size, file.lastModified];

export function changeSettings(changed: Partial<SearchSettings>): void {
  useSearch.setState(({ settings }) => ({ settings: { ...settings, ...changed } }));
}

export function addFeatures(added: readonly FeatureSetting[]): void {
  const { features = [] } = useWorkspace.getState().workspace?.config ?? {};
  const fresh = added.filter(({ name }) => !features.some((each) => each.name === name));
  if (fresh.length > 0)
    configure({
      features: [...features, ...fresh.map(({ name, formula, holdout }) => ({ name, formula, holdout }))],
    });
}

export function removeFeatures(config: Config, removed: readonly FeatureSetting[]): void {
  const stays = (name: string): boolean => !removed.some((each) => each.name === name);
  const features = config.features?.filter(({ name }) => stays(name));
  configure({
    features: features?.length ? features : undefined,
    drop: config.drop.filter(stays),
    keep: config.keep.filter(stays),
  });
}

export async function openSecondTable(file: File): Promise<void> {
  const { workspace } = useWorkspace.getState();
  if (!workspace) return;
  try {
    const { guess } = await serviceOf(workspace).secondTable(file, workspace.config.target);
    if (useWorkspace.getState().workspace?.table === workspace.table) chooseRelated(file, guess);
  } catch (error) {
    reportProblem(`${file.name} could not be used`, error);
  }
}

let lastSearch = 0;

export async function startSearch(workspace: Workspace, settings: Partial<SearchSettings>): Promise<void> {
  const [id, subject] = [++lastSearch, subjectOf(workspace)];
  const show = (search: Omit<Search, "subject">): void => {
    if (id === lastSearch) useSearch.setState({ search: { subject, ...search } });
  };
  let hasEnded = false;
  show({ step: "Sampling the training rows." });
  try {
    await handOverLanguageModel(workspace.table);
    if (id !== lastSearch) return;
    // Steps travel on their own channel, so one may arrive after the outcome.
    const found = await serviceOf(workspace).search(
      workspace.config,
      runFilesOf(workspace),
      settings,
      (step) => {
        if (!hasEnded) show({ step });
      },
    );
    const now = useWorkspace.getState().workspace;
    if (id === lastSearch && now && subjectOf(now) === subject) addFeatures(found.features);
    show({ found });
  } catch (error) {
    show({ failure: messageOf(error) });
  } finally {
    hasEnded = true;
  }
}

export function cancelSearch(workspace: Workspace): void {
  lastSearch++;
  useSearch.setState({ search: undefined });
  // A worker that is gone has nothing left to cancel.
  serviceOf(workspace)
    .cancel()
    .catch(() => {});
}

export function usePreview(workspace: Workspace) {
  const { target, time, features, related } = workspace.config;
  const settings = { target, time, features, related };
  return useQuery({
    queryKey: ["table", workspace.table.id, "features", settings, fileKey(workspace.relatedFile)],
    queryFn: () => serviceOf(workspace).preview(settings, runFilesOf(workspace)),
    placeholderData: keepPreviousData,
    meta: { failure: "The features could not be previewed" },
  });
}
