// The features to fill in, and the JSON file that holds them.
import { z } from "zod";
import { InputError } from "../../../data/input-error.ts";
import { labelKey } from "../../../data/table.ts";
import { quote } from "../../../format/index.ts";

export const FEATURE_TYPES = ["numeric", "boolean", "categorical", "text"] as const;
type FeatureType = (typeof FEATURE_TYPES)[number];

export interface SchemaFeature {
  feature: string;
  type: FeatureType;
  description: string;
  /** For a categorical feature. Without them, the model chooses its own. */
  possible_values?: string[];
}

export const RESERVED_COLUMNS = { file: "File", label: "Class", raw: "raw_llm_output" } as const;
export const MAX_SCHEMA_FEATURES = 40;
const VERSION = 1;

const TYPE_WORDS: [RegExp, FeatureType][] = [
  [/^(num|int|float|double|real|decimal|count|continuous)/, "numeric"],
  [/^(bool|binary|yes)/, "boolean"],
  [/^(free.?)?text/, "text"],
];

/** Models and other tools have many words for a type. */
export const parseFeatureType = (word: string): FeatureType =>
  TYPE_WORDS.find(([words]) => words.test(labelKey(word)))?.[1] ?? "categorical";

export const isReservedColumn = (name: string): boolean =>
  Object.values(RESERVED_COLUMNS).some((reserved) => labelKey(reserved) === labelKey(name));

export function normaliseFeature({
  feature,
  type,
  description,
  possible_values = [],
}: SchemaFeature): SchemaFeature {
  const spellings = new Map(possible_values.toReversed().map((value) => [labelKey(value), value.trim()]));
  const spelled = possible_values.map((value) => spellings.get(labelKey(value)) ?? "");
  const values = [...new Set(spelled)].filter(Boolean);
  return {
    feature: feature.trim(),
    type,
    description: description.trim(),
    ...(type === "categorical" && values.length > 0 && { possible_values: values }),
  };
}

export const valuesSchema = z.array(
  z.preprocess((value) => (typeof value === "object" ? value : String(value)), z.string()),
);

const entrySchema = z.object({
  feature: z.string(),
  type: z.string().default(""),
  description: z.string().default(""),
  possible_values: valuesSchema.nullish(),
});
const wrapperSchema = z.object({ version: z.unknown().optional(), proposed_features: z.array(z.unknown()) });

/** Why the name of the feature at this index cannot be a column's. */
export function featureNameError(features: readonly SchemaFeature[], at: number): string | undefined {
  const name = features[at].feature;
  if (!name.trim()) return "Give it a name.";
  if (isReservedColumn(name)) return `The output has its own column ${quote(name)}. Choose another name.`;
  const isRepeat = features.slice(0, at).some(({ feature }) => labelKey(feature) === labelKey(name));
  return isRepeat ? "An earlier feature has this name." : undefined;
}

function parseEntries(text: string): unknown[] {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    throw new InputError(
      "It is not JSON. Choose a schema that was downloaded here, or one of the same form.",
    );
  }
  const wrapper = wrapperSchema.safeParse(Array.isArray(json) && json.length === 1 ? json[0] : json).data;
  if (typeof wrapper?.version === "number" && wrapper.version > VERSION)
    throw new InputError("It was saved by a newer Tabfit. Update Tabfit to use it.");
  const entries = wrapper?.proposed_features ?? json;
  if (Array.isArray(entries) && entries.length > 0) return entries;
  throw new InputError('It lists no features. Put them in a list called "proposed_features".');
}

/** Invalid names are accepted, as the editor flags them and is the place to fix them. */
export function readSchema(text: string): SchemaFeature[] {
  const entries = parseEntries(text);
  if (entries.length > MAX_SCHEMA_FEATURES)
    throw new InputError(`It lists ${entries.length} features. Keep at most ${MAX_SCHEMA_FEATURES}.`);
  return entries.map((entry, at) => {
    const { data, error } = entrySchema.safeParse(entry);
    if (data)
      return normaliseFeature({
        ...data,
        type: parseFeatureType(data.type),
        possible_values: data.possible_values ?? [],
      });
    const [field = "feature"] = error.issues[0].path;
    const form = field === "possible_values" ? "a list of texts" : "text";
    throw new InputError(`Feature ${at + 1} needs ${quote(String(field))} as ${form}.`);
  });
}

export const writeSchema = (features: readonly SchemaFeature[]): string =>
  `${JSON.stringify({ version: VERSION, proposed_features: features.map(normaliseFeature) }, null, 2)}\n`;
