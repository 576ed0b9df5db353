import "./clusters.css";
import { embeddingNames, embeddingsIn } from "../../../llm/embeddings/embedding-columns.ts";
import { GoToButton } from "../../../ui/controls/go-to-button.tsx";
import { Disclosure, Empty, ScreenHeading, Waiting } from "../../../ui/controls/surfaces.tsx";
import type { Workspace } from "../../../ui/store/workspace.ts";
import { EmbeddingsForm } from "./embeddings-form.tsx";
import { Explorer } from "./explorer.tsx";
import { MethodOptions } from "./method-options.tsx";
import { SettingsCard } from "./settings-card.tsx";
import { settingsInUse, useExploration, useSettings } from "./store.ts";

export function ClustersScreen({ workspace }: { workspace: Workspace }) {
  const { table, config, testFile } = workspace;
  const { data, error, isFetching } = useExploration(workspace);
  const others = table.columns.filter(({ name }) => name !== config.target);
  const candidates = ["text", "categorical"].flatMap((eachKind) =>
    others.filter(({ kind }) => kind === eachKind).map(({ name }) => name),
  );
  const embeddings = embeddingsIn(others.map(({ name }) => name));
  const defaultColumns = embeddings.map(embeddingNames).at(-1) ?? candidates.slice(0, 1);
  const settings = useSettings(config, defaultColumns);
  return (
    <>
      <ScreenHeading
        title="Text clusters"
        about="Find the themes in a text column, see how they go with the target, and give them to the models."
      />
      {candidates.length + embeddings.length > 0 || settingsInUse(config) ? (
        <>
          <SettingsCard
            workspace={workspace}
            settings={settings}
            candidates={candidates}
            embeddings={embeddings}
          />
          <div className="disclosures">
            <MethodOptions settings={settings} />
            <Disclosure
              title="Add embeddings"
              about="Optional: vectors that know when different words mean the same"
            >
              <EmbeddingsForm
                key={table.id}
                table={table}
                candidates={candidates}
                hasTestFile={testFile !== undefined}
              />
            </Disclosure>
          </div>
        </>
      ) : (
        <Empty
          title="This table has no text"
          about="If a column does hold text, change its kind on the Data screen."
        >
          <GoToButton screen="data" />
        </Empty>
      )}
      {(isFetching || error) && (
        <div className="card" aria-live="polite">
          <Waiting error={error}>Finding the clusters…</Waiting>
        </div>
      )}
      {data && <Explorer workspace={workspace} exploration={data} />}
    </>
  );
}
