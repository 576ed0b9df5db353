import { Registry } from "../../data/registry.ts";

/** A model's cross-validation, with every score turned so that more is better. */
export interface Standing {
  mean: number;
  std: number;
  trainMean?: number;
}

export interface SelectorSettings {
  stabilityWeight: number;
  gapPenalty: number;
}

/** Decides which models go on to be tuned: those it rates highest. */
export interface Selector {
  name: string;
  aliases?: readonly string[];
  about: string;
  rate(standing: Standing, settings: SelectorSettings): number;
  /** What was charged against the mean, in words. `show` formats a score. */
  explain?(standing: Standing, settings: SelectorSettings, show: (score: number) => string): string;
}

export function defineSelector(selector: Selector): Selector {
  return selector;
}

const gapOf = ({ mean, trainMean = mean }: Standing): number => Math.max(0, trainMean - mean);

export const selectors = new Registry<Selector>("selector", [
  { name: "topk", about: "The best mean scores.", rate: ({ mean }) => mean },
  {
    name: "stability",
    about: "The best mean scores after a charge for the spread over the folds.",
    rate: ({ mean, std }, { stabilityWeight }) => mean - stabilityWeight * std,
    explain: ({ std }, { stabilityWeight }, show) => `${stabilityWeight} × the spread of ${show(std)}`,
  },
  {
    name: "generalization",
    aliases: ["generalisation"],
    about: "The best mean scores after a charge for doing better on training rows than on new ones.",
    rate: (standing, { gapPenalty }) => standing.mean - gapPenalty * gapOf(standing),
    explain: (standing, { gapPenalty }, show) =>
      `${gapPenalty} × the gap of ${show(gapOf(standing))} to its training score`,
  },
]);
