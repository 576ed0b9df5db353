import { readTable } from "../../data/read-table.ts";
import { scanRows } from "../../data/scan-rows.ts";
import { type Embedding, embeddingNames, type RowsFile } from "../../llm/embeddings/embedding-columns.ts";
import { type DistinctTexts, textsToEmbed, writeEmbedded } from "./engine/embedded-file.ts";

/** Reads and writes for the page, which makes the requests, as only the page has the key and the consent. */
export class EmbeddingsService {
  /** Undefined if the file has the embedding already. */
  async texts({ file, options, schema }: RowsFile, embedding: Embedding): Promise<DistinctTexts | undefined> {
    const { table } = await readTable(file, options, { schema });
    const names = new Set(table.columns.map(({ name }) => name));
    return embeddingNames(embedding).every((name) => names.has(name))
      ? undefined
      : textsToEmbed(table, embedding);
  }

  async write(
    rows: RowsFile,
    embedding: Embedding,
    vectors: Float32Array[],
    textIndices: Int32Array,
  ): Promise<RowsFile> {
    const { file, options, schema } = rows;
    const scanned = await scanRows(file, options, { schema });
    // A semicolon hints at decimal commas, and must go on doing so.
    const separator = scanned.detected.separator === ";" ? ";" : ",";
    const blob = await writeEmbedded(scanned, separator, embedding, vectors, textIndices);
    const { decimal, dateOrder, missing, kinds } = options;
    return {
      file: { name: `${file.name.replace(/(-embedded)?(\.\w{1,8})?(\.gz)?$/, "")}-embedded.csv`, blob },
      options: { decimal, dateOrder, missing, kinds, separator, headerRow: 1, footerRows: 0 },
      schema,
    };
  }
}
