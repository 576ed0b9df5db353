// Everything that a prompt may say about a table. A DatasetSummary never holds what the user has not shared.

import type { ColumnKind } from "../../data/table.ts";
import { percent } from "../../format/index.ts";
import type { Task } from "../../ml/target.ts";
import { estimateTokens } from "../tokens.ts";
import { linesWithin, promptNumber, promptQuote } from "./prompt-text.ts";

export interface ColumnSummary {
  name: string;
  kind: ColumnKind;
  used: boolean;
  missingShare: number;
  distinct: number;
  moments?: { mean: number; deviation: number; skew: number };
  /** Pearson's, with a numeric or two-class target. */
  correlation?: number;
  /** The share of the target's entropy that it explains alone. */
  information?: number;
  /** These three are present only if the user shares them. */
  extremes?: [string, string];
  categories?: string[];
  examples?: string[];
}

export interface DatasetSummary {
  description?: string;
  problem: Task;
  metric: string;
  higherIsBetter: boolean;
  validation: string;
  folds: number;
  rows: number;
  /** How many of the training rows the columns' figures come from. */
  profiledRows: number;
  target: ColumnSummary;
  /** Largest first, with labels only if the user shares them. */
  classes: { share: number; label?: string }[];
  /** By information about the target, highest first. */
  columns: ColumnSummary[];
}

export interface ScoreSummary {
  id: string;
  mean: number;
  std: number;
  train?: number;
  tuned?: number;
}

const DESCRIPTION_TOKENS = 260;
const VALUE_TOKENS = 16;
const MAX_CLASSES = 8;
const SCORES_TOKENS = 280;

const listOf = (values: readonly string[]): string =>
  values.map((value) => promptQuote(value, VALUE_TOKENS)).join(" ");

function describeColumn(column: ColumnSummary): string {
  const { name, kind, used, missingShare, distinct, moments, correlation, information } = column;
  const { extremes, categories, examples } = column;
  const facts = [
    `${promptQuote(name)}: ${kind}`,
    !used && "unused",
    `${distinct} distinct`,
    missingShare > 0 && `${percent(missingShare, 1)} missing`,
    moments &&
      `mean ${promptNumber(moments.mean)}, sd ${promptNumber(moments.deviation)}, skew ${moments.skew.toFixed(1)}`,
    correlation !== undefined && `r ${correlation.toFixed(2)}`,
    information !== undefined && `info ${information.toFixed(2)}`,
    extremes && `from ${extremes[0]} to ${extremes[1]}`,
    categories && `commonest ${listOf(categories)}`,
    examples && `example rows ${listOf(examples)}`,
  ];
  return facts.filter(Boolean).join(", ");
}

export function describeTask(dataset: DatasetSummary): string {
  const { description, problem, metric, higherIsBetter, validation, folds, rows, target, classes, columns } =
    dataset;
  const shares = classes
    .slice(0, MAX_CLASSES)
    .map(
      ({ share, label }) =>
        `${label === undefined ? "" : `${promptQuote(label, VALUE_TOKENS)} `}${percent(share, 1)}`,
    );
  const lines = [
    description && `The user's description: ${promptQuote(description, DESCRIPTION_TOKENS)}`,
    `Task: ${problem === "regression" ? problem : `${problem} classification`}, ${rows} training rows, ${columns.filter(({ used }) => used).length} columns used.`,
    `Target ${describeColumn(target)}.`,
    problem !== "regression" &&
      `Class shares: ${shares.join(", ")}${classes.length > MAX_CLASSES ? " and smaller ones" : ""}.`,
    `Metric: ${metric}, ${higherIsBetter ? "higher" : "lower"} is better. Validation: ${validation}, ${folds} folds.`,
  ];
  return lines.filter(Boolean).join("\n");
}

/** Lists as many columns as fit in `tokens`. `numbered` includes the unused ones too, and numbers them from 1. */
export function listColumns(
  { columns: all, rows, profiledRows }: DatasetSummary,
  tokens: number,
  numbered = false,
): { text: string; shown: number } {
  const columns = all.filter(({ used }) => used || numbered);
  const sample = profiledRows < rows ? `, in a sample of ${profiledRows} rows` : "";
  const heading = `Columns${sample} (r: correlation with the target; info: share of the target explained):`;
  const rest = (count: number): string => `${count} more columns are not listed.`;
  const lines = linesWithin(
    columns,
    (column, at) => `${numbered ? `${at + 1}.` : "-"} ${describeColumn(column)}`,
    tokens - estimateTokens(`\n${heading}\n${rest(columns.length)}\n`),
  );
  const unlisted = lines.length < columns.length ? [rest(columns.length - lines.length)] : [];
  return { text: [heading, ...lines, ...unlisted].join("\n"), shown: lines.length };
}

export function describeScores(scores: readonly ScoreSummary[]): string {
  const lineOf = ({ id, mean, std, train, tuned }: ScoreSummary): string =>
    `- ${id}: ${promptNumber(mean)}, sd ${promptNumber(std)}${train === undefined ? "" : `, on training rows ${promptNumber(train)}`}${tuned === undefined ? "" : `, tuned ${promptNumber(tuned)}`}`;
  return [
    "Cross-validation scores (Dummy only guesses):",
    ...linesWithin(scores, lineOf, SCORES_TOKENS),
  ].join("\n");
}
