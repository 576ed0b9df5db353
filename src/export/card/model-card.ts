// A model card as data, with the sections of "Model Cards for Model Reporting". Fields may be added, never changed.

import { KIND_TITLES } from "../../automl/diagnosis.ts";
import { SAVED_BENCHMARK } from "../../automl/row-names.ts";
import { VERSION } from "../../automl/version.ts";
import { counted, quote, quoteSome } from "../../format/index.ts";
import { take, tally } from "../../math/arrays.ts";
import { taskOf } from "../../ml/target.ts";
import { winnerSubgroups } from "../analysis.ts";
import { type ArtefactSource, requireModel } from "../artefact.ts";
import { present } from "../document/document.ts";
import { describeValidation, holdoutSource, leakWarning, reproduction } from "../sections/outcome.ts";
import { CARD_FORMAT, notesIn } from "./notes.ts";
import { seemsPersonal } from "./personal-columns.ts";

function classCounts(classes: readonly string[], labels: Float64Array): { label: string; rows: number }[] {
  const counts = taskOf(classes.length) === "regression" ? [] : tally(labels, classes.length);
  return classes.map((label, at) => ({ label, rows: counts[at] }));
}

function ethicalNotes(inputs: string[]): string[] {
  const personal = inputs.filter(seemsPersonal);
  return present([
    personal.length > 0 &&
      `By their names, these inputs may describe people: ${quoteSome(personal, 10)}. Check that it is lawful and fair to use them.`,
    "The model repeats whatever bias its data holds, and other columns can stand in for one that is left out.",
    "The model file can reveal training data: it lists category labels and the words of text columns, and neighbour and kernel models keep training rows.",
  ]);
}

function caveatsOf({ result }: ArtefactSource): string[] {
  const { diagnosis, warnings, validation, best } = result;
  return present([
    best?.model === SAVED_BENCHMARK &&
      "This model was trained earlier and kept as the benchmark. The data described here is what it was compared on.",
    ...diagnosis.map(
      ({ kind, severity, evidence }) => `${KIND_TITLES[kind]} (${severity} severity): ${evidence}`,
    ),
    ...warnings,
    validation.scheme !== "time" &&
      "The rows were not tested in time order, so the scores do not show how it copes with change.",
    "The scores hold for rows like those it was tested on. It finds associations, not causes.",
  ]);
}

export async function modelCard(source: ArtefactSource) {
  const { result, plan, notes, fileName, writtenAt } = source;
  const { info } = requireModel(source);
  const { target, task, classes, holdout, best, rows } = result;
  const inputs = info.columns.map(({ name }) => name);
  const subgroups = await winnerSubgroups(source);
  const { label, about, higherIsBetter } = plan.metric;
  const outcome =
    task !== "regression"
      ? `the class of ${quote(target)}, with a probability for each`
      : `the number ${quote(target)}`;
  return {
    ...CARD_FORMAT,
    details: {
      ...notesIn("details", notes),
      date: writtenAt.toISOString().slice(0, 10),
      tabfit: VERSION,
      task: result.task,
      target,
      classes,
      model: info.model,
      params: info.params,
      members: info.members ?? [],
      calibrated: best?.calibrated ?? false,
      threshold: info.threshold,
      seed: plan.config.seed,
      reproduction: reproduction(source),
    },
    intendedUse: {
      ...notesIn("intendedUse", notes),
      summary: `It predicts ${outcome}, from ${counted(inputs.length, "column")}.`,
      inputs: info.columns.map(({ name, kind }) => ({ name, kind })),
      engineered: (info.derivation?.features ?? []).map(({ name, explanation, formula }) => ({
        name,
        explanation,
        formula,
      })),
    },
    factors: { ...notesIn("factors", notes), evaluated: subgroups.value?.map(({ column }) => column) ?? [] },
    metrics: {
      ...notesIn("metrics", notes),
      metric: { name: result.metric, label, about, higherIsBetter },
      secondaryMetric: result.secondaryMetric,
      verdict: result.verdict?.sentence ?? null,
      warning: leakWarning(result) ?? null,
      crossValidated: best && { mean: best.mean, std: best.std },
      holdout,
    },
    trainingData: {
      ...notesIn("trainingData", notes),
      file: fileName,
      rows: {
        total: rows.total,
        unlabelled: rows.unlabelled,
        forChoosing: rows.train,
        forFinalModel: info.trainedRows,
      },
      classes: classCounts(classes, take(plan.rows.target.values, plan.usable)),
      leftOut: result.columns.filter(({ used }) => !used).map(({ column, reason }) => ({ column, reason })),
    },
    evaluationData: {
      ...notesIn("evaluationData", notes),
      holdout: holdoutSource(result),
      rows: rows.holdout,
      classes: classCounts(classes, plan.holdoutTruth),
      validation: describeValidation(result),
    },
    analyses: {
      subgroups: subgroups.value ?? [],
      lacking: subgroups.lacking ?? null,
      diagnosis: result.diagnosis,
    },
    ethicalConsiderations: { ...notesIn("ethicalConsiderations", notes), known: ethicalNotes(inputs) },
    caveats: { ...notesIn("caveats", notes), known: caveatsOf(source) },
  };
}
