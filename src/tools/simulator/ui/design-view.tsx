import { useState } from "react";
import { Button } from "../../../ui/controls/button.tsx";
import { Segmented } from "../../../ui/controls/choices.tsx";
import { FileButton } from "../../../ui/controls/file-button.tsx";
import { Note } from "../../../ui/controls/notices.tsx";
import { Waiting } from "../../../ui/controls/surfaces.tsx";
import { useSimulationPreview } from "./queries.ts";
import { SimulationForm } from "./simulation-form.tsx";
import { openConfiguration, setText, useSimulator } from "./store.ts";
import { Trajectories } from "./trajectories.tsx";

const EDITORS = [
  ["form", "Form"],
  ["text", "YAML or JSON"],
] as const;

export function DesignView() {
  const { text, draft } = useSimulator();
  const { data, error, isPlaceholderData } = useSimulationPreview(text);
  const [editor, setEditor] = useState<"form" | "text">("form");
  const shown = (isPlaceholderData ? undefined : data?.simulation) ?? draft;
  return (
    <div className="simulator-design">
      <div className="stack">
        <div className="row">
          <Segmented label="Editor" value={editor} options={EDITORS} onChange={setEditor} />
          <FileButton label="Open a configuration" onFile={openConfiguration} />
        </div>
        {editor === "text" ? (
          <textarea
            className="simulator-text"
            aria-label="Configuration"
            aria-invalid={Boolean(error)}
            spellCheck={false}
            autoCapitalize="off"
            wrap="off"
            rows={30}
            value={text}
            onChange={({ target }) => setText(target.value)}
          />
        ) : shown ? (
          <SimulationForm simulation={shown} />
        ) : error ? (
          <Note action={<Button label="Edit the text" onClick={() => setEditor("text")} />}>
            The form needs a valid configuration to begin from.
          </Note>
        ) : (
          <Waiting>Reading the configuration…</Waiting>
        )}
      </div>
      <div className={error ? "simulator-preview refused" : "simulator-preview"}>
        {error && (
          <div role="alert">
            <Note tone="warning">{error.message}</Note>
          </div>
        )}
        {data && <Trajectories preview={data} />}
      </div>
    </div>
  );
}
