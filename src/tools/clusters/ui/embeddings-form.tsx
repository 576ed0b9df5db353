import { skipToken, useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { InputError } from "../../../data/input-error.ts";
import { counted } from "../../../format/index.ts";
import type { Embedding } from "../../../llm/embeddings/embedding-columns.ts";
import { GGUF, WEB_LLM } from "../../../llm/providers/index.ts";
import { Button } from "../../../ui/controls/button.tsx";
import { SelectField } from "../../../ui/controls/choices.tsx";
import { Note } from "../../../ui/controls/notices.tsx";
import { TextField } from "../../../ui/controls/text-fields.tsx";
import { isInBrowser } from "../../../ui/language-model/provider-form.ts";
import { readFileSource } from "../../../ui/store/opening.ts";
import { reportProblem } from "../../../ui/store/problem.ts";
import { type OpenTable, useWorkspace } from "../../../ui/store/workspace.ts";
import { clustersService } from "./client.ts";
import { ColumnPicker } from "./column-picker.tsx";
import { describeCost } from "./cost.ts";
import { EMBEDDERS, editEmbedder, modelName, useEmbedderDraft, WEB_LLM_EMBEDDERS } from "./embedder-draft.ts";
import { EmbedderFields } from "./embedder-fields.tsx";

const DIMENSIONS = ["64", "128", "256", "512", "1024", "2048"];

async function addEmbedding(table: OpenTable, embedding: Embedding): Promise<void> {
  try {
    const { file, options } = await (await import("./embed-rows.ts")).embedRows(
      { file: table.file, options: table.options },
      embedding,
    );
    if (file === table.file) throw new InputError("The table already has them.");
    const { workspace } = useWorkspace.getState();
    if (workspace?.table !== table) return;
    // A CSV cannot say that a column of numbers holds categories, as the source may have.
    const implied = table.columns
      .filter(
        ({ name, kind }) => kind === "categorical" && !options.kinds?.some(({ column }) => column === name),
      )
      .map(({ name, kind }) => ({ column: name, kind }));
    await readFileSource(
      { file, credit: table.credit, config: workspace.config },
      { ...options, kinds: [...(options.kinds ?? []), ...implied] },
    );
  } catch (error) {
    reportProblem("The embeddings could not be added", error);
  }
}

interface Props {
  table: OpenTable;
  candidates: string[];
  hasTestFile: boolean;
}

export function EmbeddingsForm({ table, candidates, hasTestFile }: Props) {
  const [provider, setProvider] = useState(EMBEDDERS[0]);
  const [picked, setPicked] = useState(candidates.slice(0, 1));
  const [dimensions, setDimensions] = useState(256);
  const { model, price } = useEmbedderDraft(provider);
  const sources = picked.filter((name) => candidates.includes(name));
  const embedding = { provider: provider.name, sources, dimensions };
  const { data: size, error } = useQuery({
    queryKey: ["table", table.id, "embedding size", embedding],
    queryFn: sources.length > 0 ? () => clustersService(table.worker).embeddingSize(embedding) : skipToken,
  });
  const setModel = (typed?: string): void => editEmbedder(provider, { model: typed });
  return (
    <>
      <ColumnPicker
        legend="Columns to embed, joined into one text"
        candidates={candidates}
        picked={sources}
        onChange={setPicked}
      />
      <div className="fields">
        <SelectField
          label="Provider"
          hint={
            isInBrowser(provider)
              ? "In this browser: no text is sent anywhere."
              : "You see what is sent, first."
          }
          value={provider.name}
          options={EMBEDDERS.map(({ name, label = name }) => [name, label])}
          onChange={(chosen) => setProvider(EMBEDDERS.find(({ name }) => name === chosen) ?? provider)}
        />
        {provider === WEB_LLM && (
          <SelectField
            label="Embedding model"
            hint="Needs WebGPU."
            value={model}
            options={WEB_LLM_EMBEDDERS.map((name) => [name, name])}
            onChange={setModel}
          />
        )}
        {provider !== WEB_LLM && provider !== GGUF && (
          <TextField
            label="Embedding model"
            hint={provider.exampleModel && `Such as ${provider.exampleModel}.`}
            value={model ?? ""}
            onCommit={setModel}
          />
        )}
        <EmbedderFields provider={provider} />
        <SelectField
          label="Columns to add"
          hint="A longer vector is folded to this length."
          value={String(dimensions)}
          options={DIMENSIONS.map((each) => [each, `At most ${each}`])}
          onChange={(chosen) => setDimensions(Number(chosen))}
        />
      </div>
      {hasTestFile && (
        <Note tone="warning">
          Your test file will need the same embeddings, and must then be chosen again on Setup.
        </Note>
      )}
      <div aria-live="polite" className="clusters-live">
        {error && <Note tone="warning">{error.message}</Note>}
        {size && (
          <Note>
            {counted(size.texts, "different text")}, about {counted(size.tokens, "token")}.{" "}
            {!isInBrowser(provider) && describeCost([size.tokens, price])} The table is opened anew with the
            added columns, which clears the leaderboard.
          </Note>
        )}
      </div>
      <div className="row">
        <Button
          label="Embed and add the columns"
          disabled={!size?.texts}
          onClick={() => addEmbedding(table, { ...embedding, model: modelName(model) })}
        />
      </div>
    </>
  );
}
