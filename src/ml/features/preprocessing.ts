import { z } from "zod";
import { clusterSettingsSchema } from "./clusters/settings.ts";

export const IMPUTERS = ["median", "mean", "most_frequent"] as const;
export const SCALERS = ["standard", "minmax", "robust", "quantile", "none"] as const;
export const ENCODINGS = ["auto", "onehot", "ordinal", "target"] as const;
const TEXT_MODES = ["auto", "both", "words", "characters", "categories"] as const;

const choices = {
  impute: z.enum(IMPUTERS),
  flagMissing: z.boolean(),
  clip: z.boolean(),
  scale: z.enum(SCALERS),
  encode: z.enum(ENCODINGS),
  /** How many features k-best selection keeps; 0 for all. */
  select: z.int().min(0),
  /** How many principal components replace the features; 0 for none. */
  pca: z.int().min(0),
  /** How free text is analysed: words, character n-grams, both, or whole values. "auto" goes by its length. */
  text: z.enum(TEXT_MODES),
  /** The maximum vocabulary size of each text column; 0 to leave it to Tabfit. */
  textTerms: z.int().min(0).max(200_000),
  /** SVD components per text column, for models that cannot take sparse terms; 0 to choose by the amount of text. */
  textComponents: z.int().min(0).max(300),
  /** Clusters of some columns, whose features are added. */
  clusters: clusterSettingsSchema.optional(),
  /** Plug-ins' steps, by name. They come after scaling. */
  steps: z.array(z.string()),
};

export type Preprocessing = z.infer<z.ZodObject<typeof choices>>;

export const preprocessingSchema = z.strictObject(choices).partial();

const alternatives = <Choice extends z.ZodType>(choice: Choice): z.ZodOptional<z.ZodArray<Choice>> =>
  z.array(choice).min(1).optional();

/** Alternatives for some of the choices. Every combination is tried with every model. */
export const pipelineGridSchema = z.strictObject({
  encode: alternatives(choices.encode),
  flagMissing: alternatives(choices.flagMissing),
  clip: alternatives(choices.clip),
  impute: alternatives(choices.impute),
  scale: alternatives(choices.scale),
  steps: alternatives(choices.steps),
  select: alternatives(choices.select),
  pca: alternatives(choices.pca),
  text: alternatives(choices.text),
});

export const DEFAULT_PREPROCESSING: Preprocessing = {
  impute: "median",
  flagMissing: true,
  clip: true,
  scale: "standard",
  encode: "auto",
  select: 0,
  pca: 0,
  steps: [],
  text: "auto",
  textTerms: 0,
  textComponents: 0,
};

/** The minimum that lets every model run: labels become numbers, and missing values are imputed where needed. */
export const NO_PREPROCESSING: Preprocessing = {
  ...DEFAULT_PREPROCESSING,
  flagMissing: false,
  clip: false,
  scale: "none",
  encode: "ordinal",
};
