import { type Artefact, markdownReport } from "../artefact.ts";
import { facts, paragraph, present, section } from "../document/document.ts";
import { diagnosisSection } from "../sections/diagnosis.ts";
import { byline, holdoutScores, leakWarning, memberTable, winnerFacts } from "../sections/outcome.ts";
import { contestSection, leaderboardSection, selectorSection, tiesSection } from "../sections/selection.ts";

export const selection: Artefact = {
  name: "selection",
  fileName: "selection.md",
  title: "Selection report",
  about: "Which models were compared, why the winner won, and the diagnosis.",
  ...markdownReport((subject) => {
    const { result } = subject;
    return {
      title: "Model selection report",
      lead: byline(subject),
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
        contestSection(result),
        diagnosisSection(result),
      ]),
    };
  }),
};
