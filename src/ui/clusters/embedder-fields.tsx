import { GGUF, WEB_LLM } from "../../llm/providers/index.ts";
import type { ProviderFacts } from "../../llm/providers/provider.ts";
import { Field } from "../controls/field.tsx";
import { FileButton } from "../controls/file-button.tsx";
import { NumberField, TextField } from "../controls/typed-fields.tsx";
import { editEmbedder, useEmbedderDrafts } from "./embedder-draft.ts";

/** How to reach a provider: everything but the model's name. */
export function EmbedderFields({ provider }: { provider: ProviderFacts }) {
  const { file, key = "", url = "", price } = useEmbedderDrafts((drafts) => drafts[provider.name]) ?? {};
  if (provider === GGUF)
    return (
      <div className="field embedder-file">
        <FileButton
          label="Choose a GGUF file"
          accept=".gguf"
          onFile={(chosen) => editEmbedder(provider, { file: chosen, model: chosen.name })}
        />
        <p className="hint">{file?.name ?? "A small embedding model is best."}</p>
      </div>
    );
  const address = { value: url, onCommit: (typed: string) => editEmbedder(provider, { url: typed }) };
  if (provider === WEB_LLM)
    return (
      <TextField
        label="Mirror"
        hint="Leave it empty to download from Hugging Face and GitHub."
        {...address}
      />
    );
  return (
    <>
      <TextField label="Address" placeholder={provider.url ?? "http://localhost:8080/v1"} {...address} />
      <Field label="API key" hint="Never saved: gone when this page closes.">
        {(control) => (
          <input
            {...control}
            type="password"
            autoComplete="off"
            // React would copy a `value` into the markup, which a saved page keeps.
            ref={(input) => {
              if (input) input.value = key;
            }}
            onChange={({ target }) => editEmbedder(provider, { key: target.value })}
          />
        )}
      </Field>
      <NumberField
        label="Price"
        hint="Yours, for a million tokens."
        value={price}
        onCommit={(typed) => editEmbedder(provider, { price: typed })}
      />
    </>
  );
}
