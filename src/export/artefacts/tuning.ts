import { type Artefact, markdownReport } from "../artefact.ts";
import { present } from "../document/document.ts";
import { languageModelSection } from "../sections/language-model.ts";
import { byline } from "../sections/outcome.ts";
import { presetSection, studySection, tuningSection } from "../sections/tuning.ts";

export const tuningArtefact: Artefact = {
  name: "tuning",
  fileName: "tuning.md",
  title: "Tuning report",
  about: "Each search space, every trial, and what tuning gained.",
  ...markdownReport((source) => {
    const { result } = source;
    return {
      title: "Tuning report",
      lead: byline(source),
      sections: present([
        tuningSection(source),
        languageModelSection(result),
        presetSection(result),
        ...result.tuning.map((study) => studySection(study, result)),
      ]),
    };
  }),
};
