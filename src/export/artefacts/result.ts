import { type Artefact, asJson } from "../artefact.ts";

export const result: Artefact = {
  name: "result",
  fileName: "result.json",
  title: "Result",
  about: "Every score, trial and finding, as the command line prints them.",
  write: (subject) => asJson(subject.result),
};
