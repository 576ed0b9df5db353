import { deriveSeed } from "../../math/random.ts";
import type { Split, Splitter } from "./splitter.ts";

export const SCHEME_NAMES = ["stratified", "kfold", "repeated", "shuffle", "grouped", "time"] as const;
export type SchemeName = (typeof SCHEME_NAMES)[number];

interface SchemeSettings {
  folds: number;
  repeats: number;
  seed: number;
}

interface Scheme {
  label: string;
  about: string;
  stratified: boolean;
  split(splitter: Splitter, settings: SchemeSettings): Split[];
}

const SHUFFLE_TEST_SHARE = 0.2;

const foldOnce: Scheme["split"] = (splitter, { folds, seed }) => splitter.folds(folds, seed);

/** Every scheme respects a group or time column. "grouped" and "time" are k-fold with such a column. */
export const schemes: Record<SchemeName, Scheme> = {
  stratified: {
    label: "Stratified k-fold",
    about: "Each row is tested once, and every fold has the same mix of target values.",
    stratified: true,
    split: foldOnce,
  },
  kfold: {
    label: "K-fold",
    about: "Each row is tested once, in folds drawn at random.",
    stratified: false,
    split: foldOnce,
  },
  repeated: {
    label: "Repeated k-fold",
    about: "Stratified folds, drawn several times over for a steadier mean.",
    stratified: true,
    split: (splitter, { folds, repeats, seed }) =>
      Array.from({ length: repeats }, (_, repeat) => splitter.folds(folds, deriveSeed(seed, repeat))).flat(),
  },
  shuffle: {
    label: "Shuffle split",
    about: "Each split tests on a fresh random fifth of the rows.",
    stratified: true,
    split: (splitter, { folds, seed }) =>
      Array.from({ length: folds }, (_, fold) =>
        splitter.holdOut(SHUFFLE_TEST_SHARE, deriveSeed(seed, fold)),
      ).filter(({ test }) => test.length > 0),
  },
  grouped: {
    label: "Grouped k-fold",
    about: "All rows of one customer, patient or other entity stay on the same side.",
    stratified: true,
    split: foldOnce,
  },
  time: {
    label: "Time series",
    about: "Each fold learns from the past and is tested on what came next.",
    stratified: true,
    split: foldOnce,
  },
};
