import type { RunResult } from "../../automl/result.ts";
import { type SheetCell, type StyledSheet, styledWorkbook } from "../../data/writers/styled-workbook.ts";
import { formatTrimmed } from "../../format/index.ts";
import { formatParams } from "../../ml/search/params.ts";
import { type Artefact, previewDocument } from "../artefact.ts";
import { paragraph, section, table } from "../document/document.ts";
import { labelOf } from "../sections/outcome.ts";

const PREVIEW_COLUMNS = 9;

function allModels({ leaderboard, metric }: RunResult): StyledSheet {
  const others = [...new Set(leaderboard.flatMap((row) => Object.keys(row.metrics)))].filter(
    (name) => name !== metric,
  );
  return {
    name: "All Models",
    header: [
      ...["Model", "Status", labelOf(metric), "Standard deviation", "On training rows"],
      ...others.map(labelOf),
      ...["Fit seconds", "Predict seconds", "Parameters", "Note"],
    ],
    rows: leaderboard
      .toSorted((a, b) => a.id.localeCompare(b.id, "en"))
      .map((row) => [
        ...[row.id, row.status, row.mean, row.std, row.metrics[metric]?.train],
        ...others.map((name) => row.metrics[name]?.mean),
        ...[row.fitSeconds, row.predictSeconds, formatParams(row.params), row.reason],
      ]),
  };
}

/** The winner is chosen after tuning, so it need not be first. Without one, the first row is marked. */
function ranked({ leaderboard, metric, secondaryMetric, best, holdout }: RunResult): StyledSheet {
  const scored = leaderboard.filter(({ status }) => status === "ok");
  const marked = Math.max(
    0,
    scored.findIndex(({ id }) => id === best?.id),
  );
  return {
    name: "Ranked",
    header: [
      "Rank",
      "Model",
      "Best",
      labelOf(metric),
      "Standard deviation",
      "Tuned",
      "Holdout",
      labelOf(secondaryMetric),
      "Fit seconds",
      "Best parameters",
    ],
    rows: scored.map((row, at) => [
      at + 1,
      row.id,
      at === marked ? (best ? "Winner" : "Best so far") : null,
      row.mean,
      row.std,
      row.tuned?.mean,
      at === marked ? holdout?.score : null,
      row.metrics[secondaryMetric]?.mean,
      row.fitSeconds,
      formatParams({ ...row.params, ...row.tuned?.params }),
    ]),
    marked,
  };
}

function failed({ leaderboard }: RunResult): StyledSheet {
  return {
    name: "Failed",
    header: ["Model", "Status", "Reason"],
    rows: leaderboard
      .filter(({ status }) => status !== "ok")
      .map(({ id, status, reason }) => [id, status, reason]),
  };
}

const sheetsOf = (result: RunResult): StyledSheet[] => [allModels(result), ranked(result), failed(result)];

const textOf = (cell: SheetCell): string => (typeof cell === "number" ? formatTrimmed(cell) : (cell ?? ""));

export const workbookArtefact: Artefact = {
  name: "workbook",
  fileName: "leaderboard.xlsx",
  title: "Workbook",
  about: "The leaderboard for Excel: all models, the ranking, and those that failed or were skipped.",
  write: async ({ result }) => [new Uint8Array(await styledWorkbook(sheetsOf(result)).arrayBuffer())],
  preview: ({ result }) =>
    previewDocument({
      title: "Workbook",
      lead: "The first columns of its three sheets.",
      sections: sheetsOf(result).map(({ name, header, rows, marked }) =>
        section(name, [
          table(
            header.slice(0, PREVIEW_COLUMNS),
            rows.map((cells) => cells.map(textOf)),
            marked,
          ) ?? paragraph("None."),
        ]),
      ),
    }),
};
