import type { ProviderInfo } from "../../../llm/providers/provider.ts";
import { NumberField } from "../../../ui/controls/text-fields.tsx";
import { AccessFields } from "../../../ui/language-model/access-fields.tsx";
import { isInBrowser } from "../../../ui/language-model/provider-form.ts";
import { editEmbedder, useEmbedderDraft } from "./embedder-draft.ts";

/** How to reach a provider, and what it costs: everything but the model's name. */
export function EmbedderFields({ provider }: { provider: ProviderInfo }) {
  const draft = useEmbedderDraft(provider);
  return (
    <>
      <AccessFields
        provider={provider}
        access={draft}
        fileHint="A small embedding model is best."
        onChange={(changes) => editEmbedder(provider, changes)}
      />
      {!isInBrowser(provider) && (
        <NumberField
          label="Price"
          hint="Yours, for a million tokens."
          value={draft.price}
          onCommit={(price) => editEmbedder(provider, { price })}
        />
      )}
    </>
  );
}
