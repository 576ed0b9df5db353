import { describeGuarding, looksLikeFormula } from "../../data/formula-guard.ts";
import { delimitedField } from "../../data/writers/delimited.ts";
import { counted, formatTrimmed } from "../../format/index.ts";
import {
  type Artefact,
  type ArtefactPreview,
  type ArtefactSource,
  type FileChunks,
  previewDocument,
} from "../artefact.ts";
import { section, table } from "../document/document.ts";
import {
  preparedBatches,
  preparedNames,
  preparedWidth,
  type SplitPart,
  targetValuesOf,
} from "../prepared-rows.ts";

const PREVIEW = { rows: 12, features: 15 };

/** An f32 holds seven digits. `toPrecision` would take several times as long. */
function sevenDigits(value: number): number {
  if (Number.isInteger(value)) return value;
  const scale = 10 ** (6 - Math.floor(Math.log10(Math.abs(value))));
  return Math.round(value * scale) / scale;
}

function* csvOf(run: ArtefactSource, side: SplitPart): FileChunks {
  const labels = run.result.classes.map(delimitedField);
  yield `${preparedNames(run).map(delimitedField).join(",")}\n`;
  for (const { rows, truth } of preparedBatches(run, side)) {
    const lines = rows.map((features, row) => {
      const cells: (number | string)[] = [];
      for (const value of features) cells.push(sevenDigits(value));
      cells.push(labels.length > 0 ? labels[truth[row]] : truth[row]);
      return cells.join(",");
    });
    yield `${lines.join("\n")}\n`;
  }
}

function guardNotices(run: ArtefactSource, side: SplitPart): string[] {
  const truth = targetValuesOf(run.plan, side);
  const labels = run.result.classes.some(looksLikeFormula)
    ? Array.from(truth, (at) => run.result.classes[at])
    : [];
  const guarded = [...preparedNames(run), ...labels].filter(looksLikeFormula);
  return guarded.length > 0 ? [describeGuarding(guarded.length, guarded[0])] : [];
}

function previewRows(run: ArtefactSource, side: SplitPart, title: string): ArtefactPreview {
  const names = preparedNames(run);
  const [{ rows, truth }] = preparedBatches(run, side);
  const shown = Math.min(PREVIEW.features, names.length - 1);
  const cells = rows
    .slice(0, PREVIEW.rows)
    .map((features, row) => [
      ...Array.from(features.subarray(0, shown), formatTrimmed),
      run.result.classes[truth[row]] ?? formatTrimmed(truth[row]),
    ]);
  return previewDocument({
    title,
    lead: `${counted(run.plan.holdout[side].length, "row")} of ${counted(names.length - 1, "feature")} and the target.`,
    sections: [
      section(shown < names.length - 1 ? "The first rows and features" : "The first rows", [
        table([...names.slice(0, shown), run.result.target], cells),
      ]),
    ],
  });
}

function preprocessed(side: SplitPart, title: string, about: string): Artefact {
  return {
    name: side,
    fileName: `preprocessed-${side}.csv`,
    title,
    about,
    cells: (run) => run.plan.holdout[side].length * preparedWidth(run),
    write: (source) => csvOf(source, side),
    notices: (source) => guardNotices(source, side),
    preview: (source) => previewRows(source, side, title),
  };
}

export const trainArtefact = preprocessed(
  "train",
  "Training rows",
  "Encoded, filled and scaled, by steps fitted on these rows only.",
);
export const testArtefact = preprocessed(
  "test",
  "Holdout rows",
  "The holdout, put through the steps that the training rows fitted.",
);
