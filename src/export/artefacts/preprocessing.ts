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
