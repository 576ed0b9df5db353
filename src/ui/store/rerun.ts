// Changes made on a result's screens. Each starts a new run, which reuses the cached fits.
import type { Config } from "../../automl/config.ts";
import type { Catalogue } from "../../workbench/catalogue.ts";
import {
  type ChosenModel,
  filterRowSettings,
  listChoices,
  modelsFor,
  modelsSetting,
} from "./model-choices.ts";
import type { Screen } from "./registry.ts";
import { type EndedRun, startRun } from "./run.ts";
import { configure, restoreSetup } from "./setup.ts";
import { useWorkspace } from "./workspace.ts";

/** If the user has since chosen another target or task, this result's setup is restored first. */
export function rerunWith(
  { workspace: previous }: EndedRun,
  change: (config: Config) => void,
  screen?: Screen,
): void {
  const now = useWorkspace.getState().workspace?.config;
  const isSameTask = now?.target === previous.config.target && now.task === previous.config.task;
  if (!isSameTask) restoreSetup(previous);
  change(isSameTask ? now : previous.config);
  startRun(screen);
}

export function chosenModelsOf(
  { workspace: { config }, result }: EndedRun,
  catalogue: Catalogue,
): ChosenModel[] {
  return listChoices(config, result.leaderboard, modelsFor(catalogue, result.task));
}

/** Changes which models take part. */
export function retrainWith(
  ended: EndedRun,
  catalogue: Catalogue,
  change: (choices: ChosenModel[]) => ChosenModel[],
  removedRow?: string,
): void {
  const choices = change(chosenModelsOf(ended, catalogue));
  rerunWith(ended, (config) =>
    configure(modelsSetting({ ...config, ...filterRowSettings(config, (id) => id !== removedRow) }, choices)),
  );
}

/** The same rows make the same study, in any order. */
export const studyKey = (rows: readonly string[]): string => rows.toSorted().join("\n");

export const showStudy = (rows: readonly string[]): void =>
  useWorkspace.setState({ shownStudy: studyKey(rows) });

/** Fields that `study` omits keep their values from an earlier study of the same rows. */
export function startStudy(ended: EndedRun, study: Config["studies"][number]): void {
  const isSame = ({ models }: typeof study): boolean => studyKey(models) === studyKey(study.models);
  showStudy(study.models);
  rerunWith(
    ended,
    ({ studies }) =>
      configure({
        studies: [...studies.filter((each) => !isSame(each)), { ...studies.find(isSame), ...study }],
      }),
    "tuning",
  );
}
