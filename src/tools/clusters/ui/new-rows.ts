import type { Rows } from "../../../../workers/browser/embeddings.worker.ts";
import { embeddingsIn } from "../../../llm/embeddings/embedding-columns.ts";
import type { ModelInfo } from "../../../model/file/index.ts";

/** New rows with the embeddings that the model was trained on, if any. */
export async function withEmbeddings({ columns: schema }: ModelInfo, given: Rows): Promise<Rows> {
  let rows = given;
  for (const embedding of embeddingsIn(schema.map(({ name }) => name)))
    rows = await (await import("./embed-rows.ts")).embedRows({ ...rows, schema }, embedding);
  return rows;
}
