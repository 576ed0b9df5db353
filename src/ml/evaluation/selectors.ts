import { Registry } from "../../data/registry.ts";

/** A model's cross-validation scores, signed so that greater is better. */
interface ValidationSummary {
  mean: number;
  std: number;
  trainMean?: number;
}

interface SelectorSettings {
  stabilityWeight: number;
  gapPenalty: number;
}

/** Decides which models go on to be tuned: those it rates highest. */
export interface Selector {
  name: string;
  aliases?: readonly string[];
  about: string;
  rate(summary: ValidationSummary, settings: SelectorSettings): number;
  /** The penalty on the mean, in words. `show` formats a score. */
  explain?(summary: ValidationSummary, settings: SelectorSettings, show: (score: number) => string): string;
}

export function defineSelector(selector: Selector): Selector {
  return selector;
}

const generalizationGap = ({ mean, trainMean = mean }: ValidationSummary): number =>
  Math.max(0, trainMean - mean);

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
    rate: (summary, { gapPenalty }) => summary.mean - gapPenalty * generalizationGap(summary),
    explain: (summary, { gapPenalty }, show) =>
      `${gapPenalty} × the gap of ${show(generalizationGap(summary))} to its training score`,
  },
]);
