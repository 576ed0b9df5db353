import { counted, formatCount, percent, quoteSome } from "../../format/index.ts";
import type { ArtefactSource } from "../artefact.ts";
import {
  type Block,
  type Document,
  facts,
  heading,
  list,
  paragraph,
  section,
  table,
} from "../document/document.ts";
import { holdoutScores, memberTable, winnerFacts } from "../sections/outcome.ts";
import { subgroupBlocks } from "../sections/subgroups.ts";
import { CARD_FIELDS, type CardField } from "./fields.ts";
import { modelCard } from "./model-card.ts";

const MAX_NAMED_COLUMNS = 40;

function classTable(classes: { label: string; rows: number }[]): Block | undefined {
  const total = classes.reduce((sum, { rows }) => sum + rows, 0);
  return table(
    ["Class", "Rows", "Share"],
    classes.map(({ label, rows }) => [label, formatCount(rows), percent(rows / total, 1)]),
  );
}

export async function cardDocument(source: ArtefactSource): Promise<Document> {
  const { result, notes } = source;
  const card = await modelCard(source);
  const { details, intendedUse, factors, metrics, trainingData, evaluationData, analyses } = card;
  const written = (part: CardField["section"]): [string, string][] =>
    CARD_FIELDS.filter((field) => field.section === part).map(({ key, label }) => [
      label,
      notes[key] ?? "Not stated.",
    ]);
  const named = (names: string[]): string => quoteSome(names, MAX_NAMED_COLUMNS);
  return {
    title: `Model card: ${details.name ?? details.target}`,
    lead: [metrics.warning, metrics.verdict].filter(Boolean).join(" "),
    sections: [
      section("Model details", [
        facts([
          ...written("details"),
          ["Date", details.date],
          ...winnerFacts(result),
          ["Made with", `Tabfit ${details.tabfit}, seed ${details.seed}`],
          ["To reproduce", details.reproduction],
        ]),
        memberTable(result),
      ]),
      section("Intended use", [
        paragraph(intendedUse.summary),
        facts([["Inputs", named(intendedUse.inputs.map(({ name }) => name))], ...written("intendedUse")]),
        table(
          ["Engineered feature", "What it is", "Formula"],
          intendedUse.engineered.map(({ name, explanation, formula }) => [name, explanation, formula]),
        ),
      ]),
      section("Factors", [
        facts([...written("factors"), ["Scored separately by", named(factors.evaluated)]]),
      ]),
      section("Metrics", [
        facts([["Chosen by", `${metrics.metric.label}. ${metrics.metric.about}`], ...written("metrics")]),
        ...holdoutScores(result),
      ]),
      section("Training data", [
        facts([
          ["File", `${trainingData.file}, ${counted(trainingData.rows.total, "row")}`],
          [
            "Rows without a target",
            trainingData.rows.unlabelled > 0 && formatCount(trainingData.rows.unlabelled),
          ],
          ["Rows that chose the model", formatCount(trainingData.rows.forChoosing)],
          ["Rows that trained the final model", formatCount(trainingData.rows.forFinalModel)],
          ["Columns left out", named(trainingData.leftOut.map(({ column }) => column))],
          ...written("trainingData"),
        ]),
        classTable(trainingData.classes),
      ]),
      section("Evaluation data", [
        facts([
          ["Holdout", evaluationData.holdout],
          ["Cross-validation", evaluationData.validation],
          ...written("evaluationData"),
        ]),
        classTable(evaluationData.classes),
      ]),
      section(
        "Quantitative analyses",
        subgroupBlocks(
          analyses.lacking ? { lacking: analyses.lacking } : { value: analyses.subgroups },
          result,
        ),
      ),
      section("Ethical considerations", [
        facts(written("ethicalConsiderations")),
        heading("What Tabfit can tell"),
        list(card.ethicalConsiderations.known),
      ]),
      section("Caveats and recommendations", [
        facts(written("caveats")),
        heading("Known limits"),
        list(card.caveats.known),
      ]),
    ],
  };
}
