import { type Artefact, markdownReport } from "../artefact.ts";
import { facts, paragraph, present, section } from "../document/document.ts";
import { diagnosisSection } from "../sections/diagnosis.ts";
import { byline, holdoutScores, leakWarning, memberTable, winnerFacts } from "../sections/outcome.ts";
import { ensembleSection, leaderboardSection, selectorSection, tiesSection } from "../sections/selection.ts";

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
