import { useState } from "react";
import { Field } from "../controls/field.tsx";
import { useWorkspace } from "../store/table.ts";
import { disclose } from "./disclosure.ts";

export function DescriptionField() {
  const description = useWorkspace(({ workspace }) => workspace?.config.description) ?? "";
  const [draft, setDraft] = useState<string>();
  const commit = (): void => {
    if (draft !== undefined && draft.trim() !== description)
      disclose({ description: draft.trim() || undefined });
    setDraft(undefined);
  };
  return (
    <Field
      setting="description"
      label="Describe the task"
      hint="Optional. Its first 150 words or so are sent with every request."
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
