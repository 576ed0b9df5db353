import { Registry } from "../../data/registry.ts";
import type { Artefact } from "../artefact.ts";
import { card, cardJson } from "./card.ts";
import { configuration } from "./configuration.ts";
import { log } from "./log.ts";
import { model } from "./model.ts";
import { test, train } from "./preprocessed.ts";
import { preprocessing } from "./preprocessing.ts";
import { report } from "./report.ts";
import { resources } from "./resources.ts";
import { result } from "./result.ts";
import { selection } from "./selection.ts";
import { tuning } from "./tuning.ts";
import { workbook } from "./workbook.ts";

/** In the order in which they are shown and written. The large ones are last, in case time runs out. */
export const artefacts = new Registry<Artefact>("artefact", [
  report,
  card,
  cardJson,
  model,
  workbook,
  preprocessing,
  selection,
  tuning,
  resources,
  configuration,
  result,
  log,
  train,
  test,
]);
