import { type Artefact, asJson } from "../artefact.ts";

export const resultArtefact: Artefact = {
  name: "result",
  fileName: "result.json",
  title: "Result",
  about: "Every score, trial and finding, as the command line prints them.",
  write: (source) => asJson(source.result),
};
