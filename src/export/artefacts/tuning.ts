import { type Artefact, markdownReport } from "../artefact.ts";
import { present } from "../document/document.ts";
import { languageModelSection } from "../sections/language-model.ts";
import { byline } from "../sections/outcome.ts";
import { presetSection, studySection, tuningSection } from "../sections/tuning.ts";

export const tuning: Artefact = {
  name: "tuning",
  fileName: "tuning.md",
  title: "Tuning report",
  about: "Each search space, every trial, and what tuning gained.",
  ...markdownReport((subject) => {
    const { result } = subject;
    return {
      title: "Tuning report",
      lead: byline(subject),
      sections: present([
        tuningSection(subject),
        languageModelSection(result),
        presetSection(result),
        ...result.tuning.map((study) => studySection(study, result)),
      ]),
    };
  }),
};
