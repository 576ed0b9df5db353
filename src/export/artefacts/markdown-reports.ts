import { type Artefact, markdownReport } from "../artefact.ts";
import { facts, paragraph, present, section } from "../document/document.ts";
import { diagnosisSection } from "../sections/diagnosis.ts";
import { languageModelSection } from "../sections/language-model.ts";
import { byline, holdoutScores, leakWarning, memberTable, winnerFacts } from "../sections/outcome.ts";
import {
  choicesSection,
  columnsSection,
  engineeredSection,
  preparedFilesSection,
  rowsSection,
} from "../sections/preprocessing.ts";
import { ensembleSection, leaderboardSection, selectorSection, tiesSection } from "../sections/selection.ts";
import { presetSection, studySection, tuningSection } from "../sections/tuning.ts";

export const preprocessingArtefact: Artefact = {
  name: "preprocessing",
  fileName: "preprocessing.md",
  title: "Preprocessing report",
  about: "How the rows were split, and what became of each column and why.",
  ...markdownReport((source) => ({
    title: "Preprocessing report",
    lead: byline(source),
    sections: present([
      rowsSection(source.result),
      choicesSection(source),
      columnsSection(source.result),
      engineeredSection(source),
      preparedFilesSection(source.result),
    ]),
  })),
};

export const selectionArtefact: Artefact = {
  name: "selection",
  fileName: "selection.md",
  title: "Selection report",
  about: "Which models were compared, why the winner won, and the diagnosis.",
  ...markdownReport((source) => {
    const { result } = source;
    return {
      title: "Model selection report",
      lead: byline(source),
      sections: present([
        result.verdict &&
          section("The winner", [
            ...present([leakWarning(result), result.verdict.sentence]).map(paragraph),
            facts(winnerFacts(result)),
            memberTable(result),
            ...holdoutScores(result),
          ]),
        leaderboardSection(result),
        selectorSection(result),
        tiesSection(result),
        ensembleSection(result),
        diagnosisSection(result),
      ]),
    };
  }),
};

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
