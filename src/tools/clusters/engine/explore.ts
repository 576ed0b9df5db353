// What the cluster explorer shows. The clusters are made and described before the outcome is looked at.

import type { RunPlan } from "../../../automl/plan/index.ts";
import { InputError } from "../../../data/input-error.ts";
import type { Table } from "../../../data/table.ts";
import { quote, quoteSome } from "../../../format/index.ts";
import { embeddingsIn } from "../../../llm/embeddings/embedding-columns.ts";
import { ascendingOrder, indicesWhere, sequence, take } from "../../../math/arrays.ts";
import { takeRows } from "../../../math/matrix.ts";
import { deriveSeed, Random } from "../../../math/random.ts";
import {
  clusterSourceColumns,
  type FittedClusters,
  fitClusters,
} from "../../../ml/features/clusters/features.ts";
import type { ClusterSettings } from "../../../ml/features/clusters/settings.ts";
import { isNonZeroRow } from "../../../ml/features/clusters/unit-rows.ts";
import { joinedText, vectorsAt } from "../../../ml/features/clusters/vectors.ts";
import { assignRows } from "./assignment.ts";
import { type Associations, associate } from "./associations.ts";
import { topTerms } from "./top-terms.ts";
import { tsne } from "./tsne.ts";

export interface Cluster {
  size: number;
  terms: string[];
  /** The most typical first. `row` counts from 0. */
  typical: { row: number; text: string }[];
  /** Distinct texts for a language model to read: the typical ones, then others at random. */
  examples: string[];
}

export interface Exploration extends Associations {
  fitted: FittedClusters;
  /** The columns whose text is shown. */
  sources: string[];
  rows: { training: number; clustered: number; withoutVector: number };
  clusters: Cluster[];
  points: { x: number; y: number; cluster: number; text: string }[];
}

/** Rules of thumb that trade detail for speed. Exact t-SNE is quadratic in the points. */
const MAX_ROWS = 20_000;
const MAX_POINTS = 1000;
const MIN_ROWS = 10;
const TYPICAL_ROWS = 5;
const MAX_EXAMPLES = 40;
const SHOWN_CHARACTERS = 400;
/** Top terms are counted in the start of each text. */
const READ_CHARACTERS = 2000;

const truncate = (text: string): string =>
  text.length > SHOWN_CHARACTERS ? `${[...text].slice(0, SHOWN_CHARACTERS).join("")}…` : text;

/** An embedding's texts are those that it was made from. */
function textColumns(table: Table, columns: string[]): string[] {
  const sources = embeddingsIn(columns).flatMap((embedding) => embedding.sources);
  return sources.length > 0
    ? sources.filter((source) => table.columns.some(({ name }) => name === source))
    : columns;
}

/** `heldOut` are rows that an earlier run was scored on. They stay unseen, like the plan's own holdout. */
export function exploreClusters(plan: RunPlan, settings: ClusterSettings, heldOut?: Int32Array): Exploration {
  const { table, config } = plan;
  const sources = textColumns(table, settings.columns);
  if ([...sources, ...settings.columns].includes(config.target))
    throw new InputError(
      `${quote(config.target)} is what is predicted, so the clusters cannot be made from it.`,
    );
  const excluded = new Set(heldOut);
  const training = plan.holdout.train.filter((row) => !excluded.has(row));
  const random = new Random(deriveSeed(config.seed, "explored rows"));
  const sample = random.sample(training, MAX_ROWS);
  const fitted = fitClusters(table, settings, sample, config.seed);
  const all = vectorsAt(fitted.reduction, clusterSourceColumns(table, settings.columns), sample);
  const withVector = indicesWhere(all.rows, (row) => isNonZeroRow(all, row));
  if (withVector.length < MIN_ROWS || fitted.count < 2)
    throw new InputError(
      `There are too few different texts with words in common in ${quoteSome(sources)} to make clusters. Choose other columns.`,
    );
  const [rows, x] = [take(sample, withVector), takeRows(all, withVector)];
  const assignment = assignRows(fitted, x);
  const { labels, closeness } = assignment;
  const shown = clusterSourceColumns(table, sources);
  const texts = Array.from(rows, (row) => joinedText(shown, row).slice(0, READ_CHARACTERS));
  const closestFirst = ascendingOrder(closeness.map((score) => -score));
  const clusters = topTerms(texts, labels, fitted.count).map((terms, cluster): Cluster => {
    const members = closestFirst.filter((at) => labels[at] === cluster);
    const distinct = [...new Map(Array.from(members, (at) => [texts[at], at])).values()];
    const typical = distinct.slice(0, TYPICAL_ROWS);
    const others = random.shuffle(distinct.slice(TYPICAL_ROWS));
    return {
      size: members.length,
      terms,
      typical: typical.map((at) => ({ row: rows[at], text: truncate(texts[at]) })),
      examples: [...typical, ...others].slice(0, MAX_EXAMPLES).map((at) => truncate(texts[at])),
    };
  });
  const drawn = random.sample(sequence(rows.length), MAX_POINTS);
  const positions = tsne(takeRows(x, drawn), deriveSeed(config.seed, "cluster map"));
  return {
    fitted,
    sources,
    rows: { training: training.length, clustered: rows.length, withoutVector: sample.length - rows.length },
    clusters,
    points: Array.from(drawn, (at, point) => ({
      x: positions[2 * point],
      y: positions[2 * point + 1],
      cluster: labels[at],
      text: truncate(texts[at]),
    })),
    ...associate(assignment, fitted.count, take(plan.rows.target.values, rows), plan.summary.classes),
  };
}
