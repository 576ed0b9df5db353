// The table as it was read. Nothing here steers a run.

import { tableCorrelations } from "../../data/profile/associations.ts";
import { countColumn } from "../../data/profile/counts.ts";
import { summarizeNumbers, topValues } from "../../data/profile/distribution.ts";
import type { Column, Table } from "../../data/table.ts";
import {
  counted,
  formatCorrelation,
  formatCount,
  formatDay,
  formatTrimmed,
  percent,
} from "../../format/index.ts";
import { sequence, take } from "../../math/arrays.ts";
import { Random } from "../../math/random.ts";
import type { ArtefactSource } from "../artefact.ts";
import { bars, histogram } from "../charts/bars.ts";
import { heatMap } from "../charts/heat-map.ts";
import {
  aside,
  figures,
  present,
  type ReportFigure,
  type Section,
  section,
  table,
} from "../document/document.ts";

const MAX = { columns: 100, cells: 500_000, drawn: 24, correlated: 12, labels: 4 };
const SMALL_WIDTH = 210;

/** The target first, then as much of the rest as is quick to describe. */
function excerptOf({ rows, columns }: Table, target: string): Table {
  const shown = columns
    .toSorted((a, b) => Number(b.name === target) - Number(a.name === target))
    .slice(0, MAX.columns);
  const sample = new Random(0).sample(sequence(rows), Math.floor(MAX.cells / shown.length));
  return {
    rows: sample.length,
    columns: shown.map((column) =>
      column.storage === "numbers"
        ? { ...column, values: take(column.values, sample) }
        : { ...column, codes: take(column.codes, sample) },
    ),
  };
}

function describeColumn(
  column: Column,
  rows: number,
  isTarget: boolean,
): { cells: string[]; chart?: ReportFigure } {
  const { name, kind, missing, distinct } = countColumn(column);
  const title = isTarget ? `${name} (the target)` : name;
  const cells = [title, kind, percent(missing / rows, 1), formatCount(distinct)];
  // Their values would single out rows, and say nothing of the table.
  if (kind === "id" || kind === "text" || distinct === 0) return { cells: [...cells, ""] };
  if (column.storage === "labels") {
    const lines = topValues(column, MAX.labels)
      .filter(({ count }) => count > 0)
      .map(({ value, count }) => ({ name: value, value: count, text: percent(count / rows, 1) }));
    return {
      cells: [...cells, `Commonest: ${lines[0].name} (${lines[0].text})`],
      chart: { title, drawing: bars(`The commonest values of ${name}`, lines, SMALL_WIDTH) },
    };
  }
  const numbers = summarizeNumbers(column.values);
  if (!numbers) return { cells: [...cells, ""] };
  const format = (value: number): string => (kind === "datetime" ? formatDay(value) : formatTrimmed(value));
  const ends = [numbers.min, numbers.max].map(format);
  return {
    cells: [...cells, `${ends.join(" to ")}, median ${format(numbers.median)}`],
    chart: { title, drawing: histogram(`Histogram of ${name}`, numbers.histogram.counts, ends, SMALL_WIDTH) },
  };
}

function correlationFigure({ rows, columns }: Table): ReportFigure | undefined {
  const numeric = columns.filter(({ kind }) => kind === "numeric");
  const { columns: names, values } = tableCorrelations({ rows, columns: numeric.slice(0, MAX.correlated) });
  const cells = values.map((line) =>
    line.map((r) => ({ strength: r ?? 0, text: r === null ? "–" : formatCorrelation(r) })),
  );
  if (names.length < 2) return undefined;
  return {
    title: "Correlations",
    about: `Pearson's r${numeric.length > names.length ? `, among the first ${names.length} numeric columns` : ""}. Orange is negative.`,
    drawing: heatMap("Correlations between numeric columns", names, cells),
  };
}

function powerFigure({ result: { signals } }: ArtefactSource): ReportFigure | undefined {
  const lines = (signals?.columnPower ?? [])
    .slice(0, MAX.correlated)
    .map(({ column, power }) => ({ name: column, value: power, text: percent(power, 1) }));
  if (lines.length === 0) return undefined;
  return {
    title: "What each column tells alone",
    about: "The share of the target's variation that it explains, in the training rows.",
    drawing: bars("The strongest single columns", lines),
  };
}

export function profileSection(source: ArtefactSource): Section {
  const { table: whole, summary } = source.plan;
  const excerpt = excerptOf(whole, summary.target);
  const described = excerpt.columns.map((column, at) => describeColumn(column, excerpt.rows, at === 0));
  const scope = present([
    `${counted(whole.rows, "row")} and ${counted(whole.columns.length, "column")}.`,
    excerpt.columns.length < whole.columns.length &&
      `Only the first ${excerpt.columns.length} columns are described.`,
    excerpt.rows < whole.rows && `The figures are from a random ${counted(excerpt.rows, "row")}.`,
  ]);
  return section("The data", [
    aside(scope.join(" ")),
    figures("small", present(described.map(({ chart }) => chart)).slice(0, MAX.drawn)),
    table(
      ["Column", "Kind", "Missing", "Distinct", "Values"],
      described.map(({ cells }) => cells),
    ),
    figures("half", [powerFigure(source), correlationFigure(excerpt)]),
  ]);
}
