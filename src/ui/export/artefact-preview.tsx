import type { Listed } from "../../workbench/services/artefacts-service.ts";
import { Markdown } from "../controls/markdown.tsx";
import { Scroller, Waiting } from "../controls/surfaces.tsx";
import type { EndedRun } from "../store/run.ts";
import { useTheme } from "../store/theme.ts";
import { useArtefactPreview } from "./queries.ts";

export function PreviewPane({ ended, artefact }: { ended: EndedRun; artefact: Listed }) {
  const { data: preview, error } = useArtefactPreview(ended, artefact.name);
  const colorScheme = useTheme();
  if (preview?.format === "html") {
    return (
      <iframe
        className="artefact-preview"
        title={artefact.title}
        sandbox=""
        srcDoc={preview.text}
        style={{ colorScheme }}
      />
    );
  }
  return (
    <Scroller className="artefact-preview">
      {!preview && <Waiting error={error}>{`Writing ${artefact.fileName}…`}</Waiting>}
      {preview?.format === "markdown" && <Markdown>{preview.text}</Markdown>}
      {preview?.format === "plain" && (
        <pre>
          <code>{preview.text}</code>
        </pre>
      )}
    </Scroller>
  );
}
