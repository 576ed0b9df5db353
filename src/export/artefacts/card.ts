import { type Artefact, asJson, markdownReport } from "../artefact.ts";
import { cardDocument } from "../card/card-document.ts";
import { modelCard } from "../card/model-card.ts";

export const cardArtefact: Artefact = {
  name: "card",
  fileName: "model-card.md",
  title: "Model card",
  about: "What the model is for, how it was tested and where it falls short.",
  needsModel: true,
  ...markdownReport(cardDocument),
};

export const cardJsonArtefact: Artefact = {
  name: "card-json",
  fileName: "model-card.json",
  title: "Model card as JSON",
  about: "The same card, for programs.",
  needsModel: true,
  write: async (source) => asJson(await modelCard(source)),
};
