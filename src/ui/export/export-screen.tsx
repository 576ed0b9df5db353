import "./export.css";
import { Empty, ScreenHeading } from "../controls/surfaces.tsx";
import { useRun } from "../store/run.ts";
import type { Workspace } from "../store/table.ts";
import { ArtefactsCard } from "./artefacts-card.tsx";
import { KeepModelsCard } from "./keep-models-card.tsx";
import { PortableCards } from "./portable-cards.tsx";

export function ExportScreen({ workspace }: { workspace: Workspace }) {
  const { live, ended } = useRun();
  return (
    <>
      <ScreenHeading title="Export" about="Keep the work, and take it elsewhere." />
      {ended && !live ? (
        <>
          <ArtefactsCard key={workspace.table.id} ended={ended} />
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
