import { useState } from "react";
import { Button } from "../controls/button.tsx";
import { Field } from "../controls/field.tsx";
import { findLink, openLink } from "../store/links.ts";
import { openFile, openUrl, pastedFile } from "../store/opening.ts";

export function PasteForm() {
  const [text, setText] = useState("");
  return (
    <div className="stack tight">
      <Field label="Pasted cells" hint="Include the row of column names.">
        {(control) => (
          <textarea
            {...control}
            rows={6}
            wrap="off"
            spellCheck={false}
            value={text}
            onChange={({ target }) => setText(target.value)}
          />
        )}
      </Field>
      <div>
        <Button
          label="Read these cells"
          disabled={text.trim() === ""}
          onClick={() => openFile(pastedFile(text))}
        />
      </div>
    </div>
  );
}

interface FetchFormProps {
  label: string;
  placeholder: string;
  action: string;
  onFetch(text: string): void;
}

export function FetchForm({ label, placeholder, action, onFetch }: FetchFormProps) {
  const [text, setText] = useState("");
  return (
    <form
      className="fetch-form"
      onSubmit={(event) => {
        event.preventDefault();
        onFetch(text.trim());
      }}
    >
      <Field label={label}>
        {(control) => (
          <input
            {...control}
            type="text"
            spellCheck={false}
            placeholder={placeholder}
            value={text}
            onChange={({ target }) => setText(target.value)}
          />
        )}
      </Field>
      <Button label={action} type="submit" disabled={text.trim() === ""} />
    </form>
  );
}

function openAddress(address: string): Promise<void> {
  const link = findLink(address);
  return link ? openLink(link) : openUrl(address);
}

export function UrlForm() {
  return (
    <FetchForm
      label="Address of the file"
      placeholder="https://"
      action="Fetch the file"
      onFetch={openAddress}
    />
  );
}
