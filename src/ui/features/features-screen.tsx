import "./features.css";
import { ScreenHeading } from "../controls/surfaces.tsx";
import { useWorkspace, type Workspace } from "../store/workspace.ts";
import { InUseCard } from "./in-use-card.tsx";
import { SearchCard } from "./search-card.tsx";
import { SearchResultCard } from "./search-result-card.tsx";
import { SecondTableCard } from "./second-table-card.tsx";

export function FeaturesScreen({ workspace }: { workspace: Workspace }) {
  const search = useWorkspace(({ featureSearch }) =>
    featureSearch?.target === workspace.config.target ? featureSearch : undefined,
  );
  return (
    <>
      <ScreenHeading
        title="Features"
        about="Make new columns from those you have. A model works them out again for new rows."
      />
      <SearchCard workspace={workspace} step={search?.step} failure={search?.failure} />
      <SecondTableCard workspace={workspace} />
      {search?.found && <SearchResultCard workspace={workspace} found={search.found} />}
      <div data-setting="features">
        <InUseCard workspace={workspace} />
      </div>
    </>
  );
}
