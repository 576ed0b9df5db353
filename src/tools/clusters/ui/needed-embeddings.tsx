import "./clusters.css";
import { describeEmbedding, embeddingsIn } from "../../../llm/embeddings/embedding-columns.ts";
import type { ModelInfo } from "../../../model/file/index.ts";
import { Card } from "../../../ui/controls/surfaces.tsx";
import { EMBEDDERS } from "./embedder-draft.ts";
import { EmbedderFields } from "./embedder-fields.tsx";

/** Asks for the providers whose embeddings a model was trained on. */
export function NeededEmbeddings({ info }: { info: ModelInfo }) {
  const needed = embeddingsIn(info.columns.map(({ name }) => name));
  return EMBEDDERS.map((provider) => {
    const own = needed.filter((embedding) => embedding.provider === provider.name);
    return (
      own.length > 0 && (
        <Card
          key={provider.name}
          title="This model needs embeddings"
          about={`Of ${own.map(describeEmbedding).join(", and of ")}. They are made for new rows that lack them, and you are asked before any text is sent.`}
        >
          <div className="fields">
            <EmbedderFields provider={provider} />
          </div>
        </Card>
      )
    );
  });
}
