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
