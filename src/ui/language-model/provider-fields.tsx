import { WEB_LLM } from "../../llm/providers/index.ts";
import { DEFAULT_TIMEOUT_SECONDS, type ProviderInfo } from "../../llm/providers/provider.ts";
import { SelectField } from "../controls/choices.tsx";
import { NumberField, TextField } from "../controls/text-fields.tsx";
import type { ProviderForm } from "../store/app.ts";
import { AccessFields } from "./access-fields.tsx";
import { WEB_LLM_MODELS } from "./engines/web-llm-models.ts";
import { editProviderForm, isInBrowser } from "./provider-form.ts";

interface Props {
  provider: ProviderInfo;
  form: ProviderForm;
}

function DownloadChoice({ form }: { form: ProviderForm }) {
  const listed = WEB_LLM_MODELS.find(({ name }) => name === form.model);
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
        onChange={(model) => editProviderForm({ model })}
      />
      {!listed && (
        <TextField
          label="Model name"
          setting="llm"
          hint="Any in web-llm's list, such as Phi-4-mini-instruct."
          value={form.model ?? ""}
          onCommit={(model) => editProviderForm({ model })}
        />
      )}
    </>
  );
}

export function ProviderFields({ provider, form }: Props) {
  return (
    <div className="fields">
      {provider === WEB_LLM && <DownloadChoice form={form} />}
      {!isInBrowser(provider) && (
        <TextField
          label="Model"
          setting="llm"
          hint={`Any name that it knows${provider.exampleModel ? `, such as ${provider.exampleModel}` : ""}.`}
          value={form.model ?? ""}
          onCommit={(model) => editProviderForm({ model })}
        />
      )}
      <AccessFields
        provider={provider}
        access={form}
        fileHint="A small instruction-tuned model is best."
        onChange={editProviderForm}
      />
      <NumberField
        label="Time limit"
        setting="llmTimeout"
        hint="Seconds, for each of up to three tries."
        placeholder={String(provider.timeoutSeconds ?? DEFAULT_TIMEOUT_SECONDS)}
        value={form.timeoutSeconds}
        onCommit={(timeoutSeconds) => editProviderForm({ timeoutSeconds })}
      />
    </div>
  );
}
