// An embedding is a set of number columns whose names record how they were made, so that the record travels with a
// table, a saved experiment and a saved model.
import type { ReadOptions } from "../../data/read-options.ts";
import type { DataFile } from "../../data/readers/reader.ts";
import type { ColumnSchema } from "../../data/table.ts";
import { quoteSome } from "../../format/index.ts";

export interface Embedding {
  provider: string;
  model: string;
  /** The columns whose text is joined. */
  sources: string[];
  dimensions: number;
}

const NAME = /^Embedding \d+\/([1-9]\d{0,3}) of (".*") by ([\w-]+):(.+)$/;

export function embeddingNames({ provider, model, sources, dimensions }: Embedding): string[] {
  const origin = `of ${sources.map((name) => JSON.stringify(name)).join(", ")} by ${provider}:${model}`;
  return Array.from({ length: dimensions }, (_, at) => `Embedding ${at + 1}/${dimensions} ${origin}`);
}

function declaredBy(name: string): Embedding | undefined {
  const [, dimensions, list, provider, model] = NAME.exec(name) ?? [];
  if (!list) return undefined;
  try {
    const sources: unknown[] = JSON.parse(`[${list}]`);
    return { provider, model, sources: sources.map(String), dimensions: Number(dimensions) };
  } catch {
    return undefined;
  }
}

export function embeddingsIn(names: readonly string[]): Embedding[] {
  const declared = names.flatMap((name) => declaredBy(name) ?? []);
  return [...new Map(declared.map((embedding) => [JSON.stringify(embedding), embedding])).values()];
}

export const describeEmbedding = ({ provider, model, sources }: Embedding): string =>
  `${quoteSome(sources)} by ${model} (${provider})`;

/** To follow a message about columns that a file lacks. Empty unless some are embeddings. */
export function adviceOnEmbeddings(lacking: readonly string[]): string {
  const [embedding] = embeddingsIn(lacking);
  return embedding
    ? ` The model was trained on embeddings of ${describeEmbedding(embedding)}, which only the page makes. Predict there, or open this file there, add them on the Clusters screen and download the table.`
    : "";
}

/** A file whose rows are to be embedded, and how to read it. */
export interface RowsFile {
  file: DataFile;
  options: ReadOptions;
  /** For new rows: the columns as they were in training. */
  schema?: ColumnSchema[];
}
