import { type Artefact, markdownReport } from "../artefact.ts";
import { byline } from "../sections/outcome.ts";
import {
  choicesSection,
  columnsSection,
  preparedFilesSection,
  rowsSection,
} from "../sections/preprocessing.ts";

export const preprocessing: Artefact = {
  name: "preprocessing",
  fileName: "preprocessing.md",
  title: "Preprocessing report",
  about: "How the rows were split, and what became of each column and why.",
  ...markdownReport((subject) => ({
    title: "Preprocessing report",
    lead: byline(subject),
    sections: [
      rowsSection(subject.result),
      choicesSection(subject),
      columnsSection(subject.result),
      preparedFilesSection(subject.result),
    ],
  })),
};
