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

export interface GateResult {
  metric: string;
  higherIsBetter: boolean;
  /** The better model's cross-validation score, without the new features and with them. */
  before: { model: string; score: number };
  after: { model: string; score: number };
  /** With its 95% interval. Above 0 is better. */
  gain: { score: number; low: number; high: number };
  /** How many rows were scored. None of them had a part in selecting the features. */
  rows: number;
  passed: boolean;
}

/** What a feature search found. It is public JSON, so fields may be added but never changed. */
export interface FeatureSearchReport {
  /** The selected features, or none if the gate rejected them. */
  features: FoundFeature[];
  /** The best candidates, best first. */
  catalogue: CatalogueEntry[];
  /** How many candidates each engine gave. */
  tried: Partial<Record<Engine, number>>;
  method: SearchSettings["method"];
  /** null if nothing was selected, or no model could be scored. */
  gate: GateResult | null;
  summary: string;
  warnings: string[];
  /** Of the language model, if there is one. */
  usage?: Usage;
}
