import { CONFIG_VERSION } from "../../automl/config.ts";
import { type Artefact, asJson } from "../artefact.ts";

export const configurationArtefact: Artefact = {
  name: "configuration",
  fileName: "configuration.json",
  title: "Configuration",
  about: "Every setting. Give it to --config, with the same files, to get the same result.",
  write({ plan, result }) {
    // A language model's spaces are saved as the user's own, so that a rerun needs no language model.
    const proposed = result.llm.proposals.flatMap(({ id, used, proposed: space }) =>
      used === "proposed" && space ? { model: id, space } : [],
    );
    // The number of workers belongs to the computer.
    return asJson({
      version: CONFIG_VERSION,
      ...plan.config,
      spaces: [...plan.config.spaces, ...proposed],
      jobs: undefined,
    });
  },
};
