import { Registry } from "../../data/registry.ts";

/** A model's cross-validation, with every score turned so that more is better. */
export interface Standing {
  mean: number;
  std: number;
  trainMean?: number;
}

/** Decides which models go on to be tuned: those it rates highest. */
export interface Selector {
  name: string;
  about: string;
  rate(standing: Standing): number;
}

export function defineSelector(selector: Selector): Selector {
  return selector;
}

export const selectors = new Registry<Selector>("selector", [
  { name: "topk", about: "The best mean scores.", rate: ({ mean }) => mean },
]);
