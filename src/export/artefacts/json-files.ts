import { CONFIG_VERSION } from "../../automl/config.ts";
import { type Artefact, asJson, previewDocument } from "../artefact.ts";
import { resourcesOf } from "../resources.ts";
import { byline } from "../sections/outcome.ts";
import { resourcesSection } from "../sections/resources.ts";

export const resourcesArtefact: Artefact = {
  name: "resources",
  fileName: "resources.json",
  title: "Time and memory",
  about: "The seconds that each stage took, and memory where it can be measured.",
  write: (source) => asJson(resourcesOf(source)),
  preview: (source) =>
    previewDocument({
      title: "Resources",
      lead: byline(source),
      sections: [resourcesSection(resourcesOf(source))],
    }),
};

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

export const resultArtefact: Artefact = {
  name: "result",
  fileName: "result.json",
  title: "Result",
  about: "Every score, trial and finding, as the command line prints them.",
  write: (source) => asJson(source.result),
};
