import { type Artefact, markdownReport } from "../artefact.ts";
import { present } from "../document/document.ts";
import { byline } from "../sections/outcome.ts";
import {
  choicesSection,
  columnsSection,
  engineeredSection,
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
    sections: present([
      rowsSection(subject.result),
      choicesSection(subject),
      columnsSection(subject.result),
      engineeredSection(subject),
      preparedFilesSection(subject.result),
    ]),
  })),
};
