import { saveModel } from "../../model/file/index.ts";
import { type Artefact, previewDocument, requireModel } from "../artefact.ts";
import { facts, section, table } from "../document/document.ts";
import { memberTable, winnerFacts } from "../sections/outcome.ts";

export const modelArtefact: Artefact = {
  name: "model",
  fileName: "model.tabfit",
  title: "Model",
  about: "The winner with its preprocessing, for the Predict screen, the command line or the library.",
  needsModel: true,
  write: (source) => [saveModel(requireModel(source))],
  preview: (source) =>
    previewDocument({
      title: "In the model file",
      lead: "It holds no code. It does hold category labels and, for neighbour and kernel models, training rows.",
      sections: [
        section("The model", [facts(winnerFacts(source.result)), memberTable(source.result)]),
        section("The columns that it needs", [
          table(
            ["Column", "Kind"],
            requireModel(source).info.columns.map(({ name, kind }) => [name, kind]),
          ),
        ]),
      ],
    }),
};
