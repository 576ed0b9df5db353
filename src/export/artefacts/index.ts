import { Registry } from "../../data/registry.ts";
import type { Artefact } from "../artefact.ts";
import { cardArtefact, cardJsonArtefact } from "./card.ts";
import { configurationArtefact, resourcesArtefact, resultArtefact } from "./json-files.ts";
import { logArtefact } from "./log.ts";
import { preprocessingArtefact, selectionArtefact, tuningArtefact } from "./markdown-reports.ts";
import { modelArtefact } from "./model.ts";
import { testArtefact, trainArtefact } from "./preprocessed.ts";
import { reportArtefact } from "./report.ts";
import { workbookArtefact } from "./workbook.ts";

/** In the order in which they are shown and written. The large ones are last, in case time runs out. */
export const artefacts = new Registry<Artefact>("artefact", [
  reportArtefact,
  cardArtefact,
  cardJsonArtefact,
  modelArtefact,
  workbookArtefact,
  preprocessingArtefact,
  selectionArtefact,
  tuningArtefact,
  resourcesArtefact,
  configurationArtefact,
  resultArtefact,
  logArtefact,
  trainArtefact,
  testArtefact,
]);
