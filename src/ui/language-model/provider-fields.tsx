import { GGUF, WEB_LLM } from "../../llm/providers/index.ts";
import { DEFAULT_TIMEOUT_SECONDS, type ProviderFacts } from "../../llm/providers/provider.ts";
import { SelectField } from "../controls/choices.tsx";
import { Field } from "../controls/field.tsx";
import { FileButton } from "../controls/file-button.tsx";
import { NumberField, TextField } from "../controls/typed-fields.tsx";
import { type Draft, editDraft } from "./draft.ts";
import { WEB_LLM_MODELS } from "./engines/web-llm-models.ts";

interface Props {
  provider: ProviderFacts;
  draft: Draft;
}

function RemoteFields({ provider, draft }: Props) {
  return (
    <>
      <TextField
        label="Model"
        setting="llm"
        hint={`Any name that it knows${provider.exampleModel ? `, such as ${provider.exampleModel}` : ""}.`}
        value={draft.model ?? ""}
        onCommit={(model) => editDraft({ model })}
      />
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
              if (input) input.value = draft.key ?? "";
            }}
            onChange={({ target }) => editDraft({ key: target.value })}
          />
        )}
      </Field>
      <TextField
        label="Address"
        setting="llmUrl"
        hint={provider.url ? "Leave it empty for the usual one." : "It often ends in /v1."}
        placeholder={provider.url ?? "http://localhost:8080/v1"}
        value={draft.url ?? ""}
        onCommit={(url) => editDraft({ url })}
      />
    </>
  );
}

function WebLlmFields({ draft }: Props) {
  const listed = WEB_LLM_MODELS.find(({ name }) => name === draft.model);
  return (
    <>
      <SelectField
        label="Model"
        hint={listed && `Needs up to ${listed.memoryGigabytes.toFixed(1)} GB of GPU memory.`}
        value={listed?.name}
        unset="Another model"
        options={WEB_LLM_MODELS.map(({ name, label, downloadGigabytes }) => [
          name,
          `${label} (about ${downloadGigabytes.toFixed(1)} GB)`,
        ])}
        onChange={(model) => editDraft({ model })}
      />
      {!listed && (
        <TextField
          label="Model name"
          setting="llm"
          hint="Any in web-llm's list, such as Phi-4-mini-instruct."
          value={draft.model ?? ""}
          onCommit={(model) => editDraft({ model })}
        />
      )}
      <TextField
        label="Mirror"
        setting="llmUrl"
        hint="Leave it empty to download from Hugging Face and GitHub."
        value={draft.url ?? ""}
        onCommit={(url) => editDraft({ url })}
      />
    </>
  );
}

function GgufFields({ draft }: Props) {
  return (
    <div className="field gguf-file">
      <FileButton
        label="Choose a GGUF file"
        accept=".gguf"
        onFile={(file) => editDraft({ file, model: file.name })}
      />
      <p className="hint">{draft.file?.name ?? "A small instruction-tuned model is best."}</p>
    </div>
  );
}

export function ProviderFields({ provider, draft }: Props) {
  const OwnFields = provider === WEB_LLM ? WebLlmFields : provider === GGUF ? GgufFields : RemoteFields;
  return (
    <div className="fields">
      <OwnFields provider={provider} draft={draft} />
      <NumberField
        label="Time limit"
        setting="llmTimeout"
        hint="Seconds, for each of up to three tries."
        placeholder={String(provider.timeoutSeconds ?? DEFAULT_TIMEOUT_SECONDS)}
        value={draft.timeoutSeconds}
        onCommit={(timeoutSeconds) => editDraft({ timeoutSeconds })}
      />
    </div>
  );
}
