import "./simulator.css";
import { Button } from "../../../ui/controls/button.tsx";
import { Segmented } from "../../../ui/controls/choices.tsx";
import { ScreenHeading } from "../../../ui/controls/surfaces.tsx";
import { showView, useViewAddress } from "../../../ui/store/view-address.ts";
import { useWorkspace } from "../../../ui/store/workspace.ts";
import { DesignView } from "./design-view.tsx";
import { FindingsView } from "./findings-view.tsx";
import { trainOnSimulation } from "./store.ts";
import { TablesView } from "./tables-view.tsx";
import { Templates } from "./templates.tsx";

const VIEWS = [
  ["", "Design"],
  ["tables", "Tables"],
  ["findings", "Findings"],
] as const;

export function SimulatorScreen() {
  const address = useViewAddress("simulator");
  const [view] = VIEWS.find(([each]) => each === address) ?? VIEWS[0];
  const isBusy = useWorkspace((run) => run.live !== undefined);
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
            options={VIEWS}
            onChange={(chosen) => showView("simulator", chosen)}
          />
          <Button label="Train on it" icon="play" primary inactive={isBusy} onClick={trainOnSimulation} />
        </div>
      </ScreenHeading>
      {view === "" && <Templates />}
      {view === "" && <DesignView />}
      {view === "tables" && <TablesView />}
      {view === "findings" && <FindingsView />}
    </>
  );
}
