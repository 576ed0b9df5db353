import "./simulator.css";
import { TEMPLATES } from "../../data/simulate/templates.ts";
import { optionsOf, Segmented } from "../controls/choices.tsx";
import { Icon } from "../controls/icon.tsx";
import { Note } from "../controls/notices.tsx";
import { ScreenHeading } from "../controls/surfaces.tsx";
import { useRun } from "../store/run.ts";
import { DesignView } from "./design-view.tsx";
import { FindingsView } from "./findings-view.tsx";
import { beginWith, setText, trainOnSimulation, useSimulator, VIEW_LABELS } from "./store.ts";
import { TablesView } from "./tables-view.tsx";

function Templates() {
  const { text, replaced } = useSimulator();
  return (
    <>
      <ul className="simulator-templates" aria-label="Templates">
        {TEMPLATES.map((template) => (
          <li key={template.name} className="sample">
            <button
              type="button"
              aria-pressed={template.text === text}
              onClick={() => beginWith(template.text)}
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

export function SimulatorScreen() {
  const { text, view } = useSimulator();
  const isBusy = useRun((run) => run.live !== undefined);
  return (
    <>
      <ScreenHeading
        title="Simulator"
        about="Make related tables whose truth is known, and see how much of it a model finds."
      >
        <div className="row">
          <Segmented
            label="View"
            value={view}
            options={optionsOf(VIEW_LABELS)}
            onChange={(chosen) => useSimulator.setState({ view: chosen })}
          />
          <button
            type="button"
            className="button primary"
            aria-disabled={isBusy}
            onClick={() => isBusy || trainOnSimulation()}
          >
            <Icon name="play" />
            Train on it
          </button>
        </div>
      </ScreenHeading>
      {view === "design" && <Templates />}
      {view === "design" && <DesignView />}
      {view === "tables" && <TablesView text={text} />}
      {view === "findings" && <FindingsView />}
    </>
  );
}
