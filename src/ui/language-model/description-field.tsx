import "./description-field.css";
import { useState } from "react";
import { Field } from "../controls/field.tsx";
import { useWorkspace } from "../store/workspace.ts";
import { configureSharing } from "./sharing.ts";

export function DescriptionField() {
  const description = useWorkspace(({ workspace }) => workspace?.config.description) ?? "";
  const [draft, setDraft] = useState<string>();
  const commit = (): void => {
    if (draft !== undefined && draft.trim() !== description)
      configureSharing({ description: draft.trim() || undefined });
    setDraft(undefined);
  };
  return (
    <Field
      setting="description"
      label="Describe the task"
      hint="Optional. It is sent with every request; past about 150 words, its middle is left out."
    >
      {(control) => (
        <textarea
          {...control}
          className="description"
          rows={2}
          placeholder="What a row is, when the prediction is made, and which mistakes cost most"
          value={draft ?? description}
          onChange={({ target }) => setDraft(target.value)}
          onBlur={commit}
        />
      )}
    </Field>
  );
}
