import { GoToButton } from "../../../ui/controls/go-to-button.tsx";
import { Note } from "../../../ui/controls/notices.tsx";
import { Empty } from "../../../ui/controls/surfaces.tsx";
import { RunProgress } from "../../../ui/leaderboard/run-progress.tsx";
import { runNumberOf } from "../../../ui/result/run-key.ts";
import { useWorkspace } from "../../../ui/store/workspace.ts";
import { ARCHETYPE } from "../engine/config/constants.ts";
import { ArchetypesOfRun, ArchetypesOfSeparateRun } from "./archetypes-card.tsx";
import { DriversCard } from "./drivers-card.tsx";
import { FaultCard } from "./fault-card.tsx";
import { useSimulator } from "./store.ts";

export function FindingsView() {
  const { text, trained } = useSimulator();
  const table = useWorkspace((state) => state.workspace?.table);
  const live = useWorkspace((state) => state.live);
  const ended = useWorkspace((state) => state.ended);
  const isOpen = trained && table?.file === trained.file;
  if (isOpen && live) return <RunProgress live={live} />;
  const result = ended?.result;
  if (!isOpen || !result?.best || result.target !== trained.truth.target)
    return (
      <Empty
        icon="idea"
        title="Nothing to compare yet"
        about="Press Train on it. What the models find is then set beside the truth: the drivers, the archetypes and any planted fault."
      />
    );
  const { truth } = trained;
  const inspected = { table, result, id: result.best.id };
  return (
    <>
      {text !== trained.text && (
        <Note>The configuration has changed since this result. Train again to bring it up to date.</Note>
      )}
      <Note tone="suggestion" action={<GoToButton screen="leaderboard" />}>
        {result.verdict?.sentence}
      </Note>
      <div key={runNumberOf(result)} className="pair simulator-findings">
        <DriversCard inspected={inspected} truth={truth} />
        <div className="stack">
          <FaultCard truth={truth} result={result} />
          {truth.target === ARCHETYPE && !truth.planted ? (
            <ArchetypesOfRun inspected={inspected} />
          ) : (
            <ArchetypesOfSeparateRun text={trained.text} />
          )}
        </div>
      </div>
    </>
  );
}
