import type { Usage } from "../../llm/language-model.ts";
import type { ExplainedFeature } from "../../model/derivation.ts";
import type { Engine, FeatureSetting, SearchSettings } from "../feature-settings.ts";

export type FoundFeature = ExplainedFeature & FeatureSetting;

export interface CatalogueEntry extends FoundFeature {
  engine: Engine;
  /** By the selection method. More is better. */
  score: number;
  status: "selected" | "duplicate" | "leak" | "over the cap";
  /** Why it was not selected, or what the leakage guard saw in it. */
  note?: string;
}

export interface Gate {
  metric: string;
  higherIsBetter: boolean;
  /** The better model's cross-validation score, without the new features and with them. */
  before: { model: string; score: number };
  after: { model: string; score: number };
  /** With its 95% interval. Above 0 is better. */
  gain: { score: number; low: number; high: number };
  /** How many rows judged. None of them had a part in choosing the features. */
  rows: number;
  passed: boolean;
}

/** What a search for features found. */
export interface Engineering {
  /** Those that are kept: the selected ones, unless the gate turned them down. */
  features: FoundFeature[];
  /** The best candidates, best first. */
  catalogue: CatalogueEntry[];
  /** How many candidates each engine gave. */
  tried: Partial<Record<Engine, number>>;
  method: SearchSettings["method"];
  /** null if nothing was selected, or no model could be scored. */
  gate: Gate | null;
  summary: string;
  warnings: string[];
  /** Of the language model, if there is one. */
  usage?: Usage;
}
