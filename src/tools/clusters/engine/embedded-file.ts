// Which texts of a table are embedded, and the file that has their vectors as further columns.
import Papa from "papaparse";
import { InputError } from "../../../data/input-error.ts";
import type { ScannedRows } from "../../../data/scan-rows.ts";
import type { Table } from "../../../data/table.ts";
import { serializeCell } from "../../../data/writers/serialize-cell.ts";
import { counted, quoteSome } from "../../../format/index.ts";
import { type Embedding, embeddingNames } from "../../../llm/embeddings/embedding-columns.ts";
import { BROWSER_PROVIDERS } from "../../../llm/providers/index.ts";
import { clipToTokens, estimateTokens } from "../../../llm/tokens.ts";
import { joinedText } from "../../../ml/features/clusters/vectors.ts";
import { alignColumns } from "../../../model/prediction/align.ts";

export interface DistinctTexts {
  /** Each distinct text once, and its estimated tokens. */
  texts: string[];
  tokens: number[];
  /** For each row, the index of its text, or -1 if it is blank. */
  textIndices: Int32Array;
}

/** Rules of thumb that bound the requests, and the memory that the new columns take. */
const MAX_TEXTS = 50_000;
const MAX_CELLS = 30_000_000;
const MAX_CHARACTERS = 8000;
/** Small embedding models read 512 tokens at most. */
const MAX_TOKENS = { inBrowser: 480, onServer: 2000 };

export function textsToEmbed(
  table: Table,
  { provider, sources, dimensions }: Omit<Embedding, "model">,
): DistinctTexts {
  if (table.rows * dimensions > MAX_CELLS)
    throw new InputError(
      `At ${counted(dimensions, "dimension")}, at most ${counted(Math.floor(MAX_CELLS / dimensions), "row")} can be embedded. Choose fewer dimensions, or use a sample of the rows.`,
    );
  const { columns } = alignColumns(table, sources, []);
  const indexByText = new Map<string, number>();
  const textIndices = new Int32Array(table.rows).map((_, row) => {
    const text = joinedText(columns, row).slice(0, MAX_CHARACTERS);
    if (text === "") return -1;
    if (!indexByText.has(text)) indexByText.set(text, indexByText.size);
    if (indexByText.size > MAX_TEXTS)
      throw new InputError(
        `At most ${counted(MAX_TEXTS, "different text")} can be embedded. Use a sample of the rows.`,
      );
    return indexByText.get(text) ?? -1;
  });
  const maxTokens = BROWSER_PROVIDERS.some(({ name }) => name === provider)
    ? MAX_TOKENS.inBrowser
    : MAX_TOKENS.onServer;
  // Truncation may have left a lone surrogate, which servers refuse.
  const texts = Array.from(indexByText.keys(), (text) =>
    clipToTokens(text.replace(/\p{Cs}/gu, ""), maxTokens),
  );
  return { texts, tokens: texts.map(estimateTokens), textIndices };
}

/** Written without a decimal mark, so that it parses whether the file uses points or commas. */
const formatComponent = (component: number): string => `${Math.round(component * 1e5)}e-5`;

/** A CSV for Tabfit itself to read: every cell is as the source had it, with no guard against formulas. */
export async function writeEmbedded(
  { names, batches }: ScannedRows,
  separator: string,
  embedding: Embedding,
  vectors: readonly Float32Array[],
  textIndices: Int32Array,
): Promise<Blob> {
  const added = embeddingNames(embedding);
  if (names.some((name) => added.includes(name)))
    throw new InputError(`The table already has these embeddings of ${quoteSome(embedding.sources)}.`);
  const fields = (cells: string[]): string => Papa.unparse([cells], { delimiter: separator });
  const blank = separator.repeat(added.length - 1);
  const parts: BlobPart[] = [`${fields([...names, ...added])}\n`];
  let row = 0;
  for await (const { rows } of batches) {
    const lines = rows.map((cells) => {
      const vector = vectors[textIndices[row++]];
      const components = vector ? Array.from(vector, formatComponent).join(separator) : blank;
      return `${fields(names.map((_, at) => serializeCell(cells[at])))}${separator}${components}\n`;
    });
    parts.push(new Blob(lines));
  }
  if (row !== textIndices.length) throw new InputError("The file changed after it was read. Open it again.");
  return new Blob(parts);
}
