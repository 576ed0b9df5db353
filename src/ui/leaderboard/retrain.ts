import type { Catalogue } from "../../experiment/catalogue.ts";
import { type Choice, listChoices, modelsSetting } from "../store/model-choices.ts";
import { type EndedRun, startRun } from "../store/run.ts";
import { chooseTestFile, configure, TARGET_SETTINGS, useWorkspace } from "../store/table.ts";

/**
 * Changes which models take part and runs again, which trains only the new ones. If the user has since
 * turned to another target or task, the set-up of this leaderboard comes back first.
 */
export function retrainWith(
  { workspace: then, result }: EndedRun,
  catalogue: Catalogue,
  change: (choices: Choice[]) => Choice[],
): void {
  const now = useWorkspace.getState().workspace?.config;
  if (now?.target !== then.config.target || now.task !== then.config.task) {
    configure({ ...TARGET_SETTINGS, ...then.config });
    chooseTestFile(then.testFile);
  }
  configure(modelsSetting(change(listChoices(then.config, catalogue, result.task))));
  startRun();
}
