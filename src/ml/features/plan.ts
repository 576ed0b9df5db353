// Decides from the training rows' profile what becomes of each column, and records why.

import type { ColumnCounts } from "../../data/profile/counts.ts";
import type { ColumnKind } from "../../data/table.ts";
import { counted } from "../../format/index.ts";
import { sum } from "../../math/statistics.ts";
import type { Target } from "../target.ts";
import { type ClusterSettings, checkClusterSources } from "./clusters/settings.ts";
import type { EncoderName } from "./encoders/index.ts";
import { MAX_ONE_HOT_LEVELS } from "./encoders/one-hot.ts";
import { MAX_ENCODED_CLASSES } from "./encoders/target-encoding.ts";
import type { FeatureView } from "./feature.ts";
import type { Preprocessing } from "./preprocessing.ts";
import { steps } from "./steps/index.ts";
import type { StepOption } from "./steps/step.ts";
import { estimateTerms, isReadAsText, type TermCounts, type TextSpec, textSpecifier } from "./text/spec.ts";

/** Everything that decides the features of a fit. */
export interface FeatureSpec {
  view: FeatureView;
  columns: { name: string; encoder: EncoderName; reading?: TextSpec }[];
  clusters?: ClusterSettings;
  steps: { name: string; option: StepOption }[];
}

export interface ColumnDecision {
  column: string;
  kind: ColumnKind;
  used: boolean;
  /** Whether the `keep` and `drop` settings can change `used`. */
  reversible: boolean;
  reason: string;
  /** What is done to it, in order, for tree models and for the others. */
  forTrees: string[];
  forOthers: string[];
}

export function usedColumnNames(decisions: readonly ColumnDecision[]): Set<string> {
  return new Set(decisions.filter(({ used }) => used).map(({ column }) => column));
}

interface ColumnOverrides {
  keep: readonly string[];
  drop: readonly string[];
  group?: string;
}

/** Above this many categories, target encoding replaces one-hot. A rule of thumb that trades detail for width. */
const MAX_AUTO_ONE_HOT = 32;

function exclusionReason(
  { name, kind, distinct, missing }: ColumnCounts,
  { keep, drop, group }: ColumnOverrides,
): string | undefined {
  if (name === group) return "It names the groups, and tested groups are always new ones.";
  if (drop.includes(name)) return "You left it out.";
  if (keep.includes(name)) return undefined;
  if (distinct === 0) return "It is empty in every training row.";
  if (distinct === 1 && missing === 0) return "It has the same value in every training row.";
  if (kind === "id") return "It identifies rows, so it says nothing about new ones.";
  return undefined;
}

export function usedColumns(columns: readonly ColumnCounts[], overrides: ColumnOverrides): ColumnCounts[] {
  return columns.filter((column) => exclusionReason(column, overrides) === undefined);
}

function encoderFor(
  { kind, storage, distinct }: ColumnCounts,
  { encode }: Preprocessing,
  view: FeatureView,
): EncoderName {
  if (storage === "numbers") return kind === "datetime" ? "date" : "number";
  if (encode !== "auto") return encode;
  if (distinct > MAX_AUTO_ONE_HOT) return "target";
  return view === "bins" ? "native" : "onehot";
}

function changesFeatures({ select, pca, steps: added }: Preprocessing): boolean {
  return select > 0 || pca > 0 || added.length > 0;
}

/** Trees skip the matrix steps unless one of them changes which features there are. */
function preparedAs(view: FeatureView, choices: Preprocessing): FeatureView {
  return changesFeatures(choices) ? "dense" : view;
}

function stepsFor(choices: Preprocessing): FeatureSpec["steps"] {
  const listed: [string, StepOption][] = [
    ["flagMissing", choices.flagMissing],
    ["clip", choices.clip],
    ["impute", choices.impute],
    ["scale", choices.scale !== "none" && choices.scale],
    ...choices.steps.map((name): [string, StepOption] => [steps.get(name).name, true]),
    ["select", choices.select],
    ["pca", choices.pca],
  ];
  return listed.filter(([, option]) => option).map(([name, option]) => ({ name, option }));
}

/** A model that `takesTerms` gets those of text as they are, unless a step needs every feature as a column. */
export function specifyFeatures(
  used: readonly ColumnCounts[],
  choices: Preprocessing,
  view: FeatureView,
  takesTerms = false,
): FeatureSpec {
  const prepared = preparedAs(view, choices);
  const isSparse = takesTerms && !changesFeatures(choices);
  const textSpecOf = textSpecifier(used, choices, isSparse);
  return {
    view,
    columns: used.map((column) => {
      const reading = textSpecOf(column);
      if (reading) return { name: column.name, encoder: isSparse ? "terms" : "reducedText", reading };
      return { name: column.name, encoder: encoderFor(column, choices, prepared) };
    }),
    clusters: choices.clusters && checkClusterSources(choices.clusters, used),
    steps: prepared === "dense" ? stepsFor(choices) : [],
  };
}

/** For linear regression, which should extrapolate through a long tail instead of being clipped. */
export function withLinearTails(spec: FeatureSpec): FeatureSpec {
  return {
    ...spec,
    steps: spec.steps.map((step) => (step.name === "clip" ? { ...step, option: "linear" } : step)),
  };
}

/** @internal About how many features the spec yields, for cost estimates. `used` is what it was specified from. */
export function estimateWidth(
  used: readonly ColumnCounts[],
  spec: FeatureSpec,
  { task, classes }: Target,
): number {
  const widths = used.map(({ distinct, missing }, at) => {
    const { encoder, reading } = spec.columns[at];
    if (reading) return reading.components ?? 0;
    if (encoder === "onehot") return distinct === 2 ? 1 : Math.min(distinct, MAX_ONE_HOT_LEVELS);
    if (encoder === "target") return task === "multiclass" ? Math.min(classes, MAX_ENCODED_CLASSES) : 1;
    return encoder === "date" ? 5 : 1 + Number(missing > 0 && spec.steps.length > 0);
  });
  const caps = spec.steps.flatMap(({ option }) => (typeof option === "number" ? [option] : []));
  return Math.max(1, Math.min(sum(widths) + (spec.clusters?.count ?? 0), ...caps));
}

/** About how many terms the spec's text columns have together, if it has any. */
export function estimateText(used: readonly ColumnCounts[], spec: FeatureSpec): TermCounts | undefined {
  const counts = spec.columns.flatMap(({ reading }, at) =>
    reading ? [estimateTerms(used[at], reading)] : [],
  );
  if (counts.length === 0) return undefined;
  return counts.reduce((a, b) => ({ total: a.total + b.total, perRow: a.perRow + b.perRow }));
}

const ENCODER_WORDS: Partial<Record<EncoderName, string[]>> = {
  date: ["date parts"],
  onehot: ["one-hot"],
  ordinal: ["numbered alphabetically"],
  target: ["target-encoded, cross-fitted"],
  native: ["split by category"],
};

function describeAddedSteps({ steps: added, select, pca }: Preprocessing): string[] {
  return [
    ...added,
    ...(select > 0 ? [`kept if among the best ${select}`] : []),
    ...(pca > 0 ? [`mixed into ${counted(pca, "component")}`] : []),
  ];
}

function describeTerms({ analyzers }: TextSpec): string {
  return `TF-IDF of ${analyzers.map((each) => (each === "words" ? "words" : "character runs")).join(" and ")}`;
}

function describeText(
  reduced: TextSpec,
  sparse: TextSpec,
  choices: Preprocessing,
  view: FeatureView,
): string[] {
  const components = counted(reduced.components ?? 0, "component");
  if (view === "dense" && !changesFeatures(choices))
    return [describeTerms(sparse), `or ${components} for a model that cannot read terms`];
  return [
    describeTerms(reduced),
    `reduced to ${components}`,
    ...describeAddedSteps(choices),
    ...(view === "bins" ? ["binned"] : []),
  ];
}

function describeTreatment(column: ColumnCounts, choices: Preprocessing, view: FeatureView): string[] {
  const prepared = preparedAs(view, choices);
  const encoder = encoderFor(column, choices, prepared);
  const hasMissing = column.missing > 0;
  const missingIsALevel = encoder === "onehot" || encoder === "target";
  const words = [...(ENCODER_WORDS[encoder] ?? [])];
  if (hasMissing && (prepared === "bins" || missingIsALevel)) words.push("gaps kept as a value");
  if (prepared === "dense") {
    if (hasMissing && !missingIsALevel) {
      words.push(
        `gaps ${choices.flagMissing ? "flagged and " : ""}filled with the ${choices.impute.replace("_", " ")}`,
      );
    }
    if (encoder !== "onehot" && choices.clip) words.push("outliers clipped");
    if (encoder !== "onehot" && choices.scale !== "none") words.push(`${choices.scale} scaling`);
    words.push(...describeAddedSteps(choices));
  }
  return view === "bins" && encoder !== "native" ? [...words, "binned"] : words;
}

function inclusionReason(column: ColumnCounts, choices: Preprocessing): string {
  const { kind, storage, distinct, missing } = column;
  const missingNote = missing > 0 ? `, with ${counted(missing, "gap")}` : "";
  if (storage === "numbers") return `${kind === "datetime" ? "Dates" : "Numbers"}${missingNote}.`;
  if (isReadAsText(column, choices)) return `Free text${missingNote}.`;
  const tooMany = distinct > MAX_AUTO_ONE_HOT ? ": too many for a flag each" : "";
  return `${counted(distinct, "category", "categories")}${missingNote}${tooMany}.`;
}

export function decideColumns(
  columns: readonly ColumnCounts[],
  overrides: ColumnOverrides,
  choices: Preprocessing,
): ColumnDecision[] {
  const used = usedColumns(columns, overrides);
  const specifiers = [false, true].map((isSparse) => textSpecifier(used, choices, isSparse));
  return columns.map((column) => {
    const exclusion = exclusionReason(column, overrides);
    const treatment = (view: FeatureView): string[] => {
      if (exclusion) return [];
      const [reduced, sparse] = specifiers.map((textSpecOf) => textSpecOf(column));
      const words =
        reduced && sparse
          ? describeText(reduced, sparse, choices, view)
          : describeTreatment(column, choices, view);
      return choices.clusters?.columns.includes(column.name) ? [...words, "cluster features"] : words;
    };
    return {
      column: column.name,
      kind: column.kind,
      used: !exclusion,
      reversible: column.name !== overrides.group,
      reason: exclusion ?? inclusionReason(column, choices),
      forTrees: treatment("bins"),
      forOthers: treatment("dense"),
    };
  });
}
