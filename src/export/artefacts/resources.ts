import { type Artefact, asJson, previewOf } from "../artefact.ts";
import { resourcesOf } from "../resources.ts";
import { byline } from "../sections/outcome.ts";
import { resourcesSection } from "../sections/resources.ts";

export const resources: Artefact = {
  name: "resources",
  fileName: "resources.json",
  title: "Time and memory",
  about: "The seconds that each stage took, and memory where it can be measured.",
  write: (subject) => asJson(resourcesOf(subject)),
  preview: (subject) =>
    previewOf({
      title: "Resources",
      lead: byline(subject),
      sections: [resourcesSection(resourcesOf(subject))],
    }),
};
