// The fields for a provider's key, address or file, shared by language models and embeddings.

import { GGUF, WEB_LLM } from "../../llm/providers/index.ts";
import type { ProviderInfo } from "../../llm/providers/provider.ts";
import { Field } from "../controls/field.tsx";
import { FileButton } from "../controls/file-button.tsx";
import { TextField } from "../controls/text-fields.tsx";
import "./access-fields.css";

interface Access {
  file?: File;
  key?: string;
  url?: string;
}

interface Props {
  provider: ProviderInfo;
  access: Access;
  /** Says what kind of GGUF file to choose. */
  fileHint: string;
  /** Choosing a file also sets the model's name. */
  onChange(changes: Access & { model?: string }): void;
}

export function AccessFields({ provider, access: { file, key = "", url = "" }, fileHint, onChange }: Props) {
  if (provider === GGUF)
    return (
      <div className="field gguf-file">
        <FileButton
          label="Choose a GGUF file"
          onFile={(chosen) => onChange({ file: chosen, model: chosen.name })}
        />
        <p className="hint">{file?.name ?? fileHint}</p>
      </div>
    );
  const address = { setting: "llmUrl", value: url, onCommit: (typed: string) => onChange({ url: typed }) };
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
      <Field
        label="API key"
        setting="llmKey"
        hint={`${provider.needsKey ? "" : "If it needs one. "}Never saved: gone when this page closes.`}
      >
        {(control) => (
          <input
            {...control}
            type="password"
            autoComplete="off"
            // React would copy a `value` into the markup, which a saved page keeps.
            ref={(input) => {
              if (input) input.value = key;
            }}
            onChange={({ target }) => onChange({ key: target.value })}
          />
        )}
      </Field>
      <TextField
        label="Address"
        hint={provider.url ? "Leave it empty for the usual one." : "It often ends in /v1."}
        placeholder={provider.url ?? "http://localhost:8080/v1"}
        {...address}
      />
    </>
  );
}
