import { type Artefact, type ArtefactSource, markdownReport } from "../artefact.ts";
import { type Absent, facts, paragraph, present, type Section, section } from "../document/document.ts";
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

function runReport(
  title: string,
  sectionsOf: (source: ArtefactSource) => (Section | Absent)[],
): Pick<Artefact, "write" | "preview"> {
  return markdownReport((source) => ({ title, lead: byline(source), sections: present(sectionsOf(source)) }));
}

export const preprocessingArtefact: Artefact = {
  name: "preprocessing",
  fileName: "preprocessing.md",
  title: "Preprocessing report",
  about: "How the rows were split, and what became of each column and why.",
  ...runReport("Preprocessing report", (source) => [
    rowsSection(source.result),
    choicesSection(source),
    columnsSection(source.result),
    engineeredSection(source),
    preparedFilesSection(source.result),
  ]),
};

export const selectionArtefact: Artefact = {
  name: "selection",
  fileName: "selection.md",
  title: "Selection report",
  about: "Which models were compared, why the winner won, and the diagnosis.",
  ...runReport("Model selection report", ({ result }) => [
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

export const tuningArtefact: Artefact = {
  name: "tuning",
  fileName: "tuning.md",
  title: "Tuning report",
  about: "Each search space, every trial, and what tuning gained.",
  ...runReport("Tuning report", (source) => [
    tuningSection(source),
    languageModelSection(source.result),
    presetSection(source.result),
    ...source.result.tuning.map((study) => studySection(study, source.result)),
  ]),
};
