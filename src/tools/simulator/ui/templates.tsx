import { Button } from "../../../ui/controls/button.tsx";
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
        <Note action={<Button label="Bring it back" onClick={() => setText(replaced)} />}>
          This took the place of a configuration that you had edited.
        </Note>
      )}
    </>
  );
}
