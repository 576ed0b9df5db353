import { Empty, ScreenHeading } from "../controls/surfaces.tsx";
import { useRun } from "../store/run.ts";
import type { Workspace } from "../store/table.ts";
import { KeepModelsCard } from "./keep-models-card.tsx";
import { PortableCards } from "./portable-cards.tsx";

export function ExportScreen(_props: { workspace: Workspace }) {
  const { live, ended } = useRun();
  return (
    <>
      <ScreenHeading title="Export" about="Keep the work, and take it elsewhere." />
      {ended && !live ? (
        <>
          <KeepModelsCard ended={ended} />
          <PortableCards ended={ended} />
        </>
      ) : (
        <Empty
          icon="download"
          title="Nothing to export yet"
          about={
            live ? "The files appear when the run ends." : "Press Run. Its model and reports appear here."
          }
        />
      )}
    </>
  );
}
