import { Button } from "../controls/button.tsx";
import { Note } from "../controls/notices.tsx";
import { reopenWithDefaults } from "../store/opening.ts";
import { useWorkspace, type Workspace } from "../store/workspace.ts";

/** Hidden after the first run, since starting afresh would then clear the results. */
export function CarryOverNotice({ workspace: { table, carryOver } }: { workspace: Workspace }) {
  const hasRun = useWorkspace(({ live, ended }) => Boolean(live ?? ended));
  if (!carryOver || hasRun) return null;
  return (
    <section className="notices" aria-label="Kept setup">
      <Note
        tone="suggestion"
        action={<Button label="Start afresh" onClick={() => reopenWithDefaults(table)} />}
      >
        {carryOver.summary}
      </Note>
      {carryOver.warnings.map((warning) => (
        <Note key={warning} tone="warning">
          {warning}
        </Note>
      ))}
    </section>
  );
}
