import { Note } from "../../../ui/controls/notices.tsx";
import { TEMPLATES } from "../engine/config/templates.ts";
import { replaceConfiguration, setText, useSimulator } from "./store.ts";

export function Templates() {
  const { text, replaced } = useSimulator();
  return (
    <>
      <ul className="simulator-templates" aria-label="Templates">
        {TEMPLATES.map((template) => (
          <li key={template.name} className="sample">
            <button
              type="button"
              aria-pressed={template.text === text}
              onClick={() => replaceConfiguration(template.text)}
            >
              {template.title}
            </button>
            <p className="muted">{template.about}</p>
          </li>
        ))}
      </ul>
      {replaced !== undefined && (
        <Note
          action={
            <button type="button" className="button" onClick={() => setText(replaced)}>
              Bring it back
            </button>
          }
        >
          This took the place of a configuration that you had edited.
        </Note>
      )}
    </>
  );
}
