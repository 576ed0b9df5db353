import { hashKey } from "@tanstack/react-query";
import { counted } from "../../../format/index.ts";
import {
  describeEmbedding,
  type Embedding,
  embeddingNames,
} from "../../../llm/embeddings/embedding-columns.ts";
import type { ClusterSettings } from "../../../ml/features/clusters/settings.ts";
import { Button } from "../../../ui/controls/button.tsx";
import { SelectField } from "../../../ui/controls/choices.tsx";
import { DownloadButton, withoutExtension } from "../../../ui/controls/download-button.tsx";
import { Note } from "../../../ui/controls/notices.tsx";
import { Card } from "../../../ui/controls/surfaces.tsx";
import { NumberField } from "../../../ui/controls/text-fields.tsx";
import type { Workspace } from "../../../ui/store/workspace.ts";
import { clustersService } from "./client.ts";
import { ColumnPicker } from "./column-picker.tsx";
import { DEFAULT_SETTINGS, editSettings, setClusterFeatures, settingsInUse, useClusters } from "./store.ts";

interface Props {
  workspace: Workspace;
  settings: ClusterSettings;
  /** The columns that could be clustered, the likeliest first. */
  candidates: string[];
  embeddings: Embedding[];
}

function FeaturesInUse({ workspace, used }: { workspace: Workspace; used: ClusterSettings }) {
  const remove = (
    <Button label="Remove the features" onClick={() => setClusterFeatures(workspace, undefined)} />
  );
  return (
    <Note tone="suggestion" action={remove}>
      The next run's models will read how well each row fits each of {counted(used.count, "cluster")}. They
      are found anew inside every fold, and are part of the model.
    </Note>
  );
}

export function SettingsCard({ workspace, settings, candidates, embeddings }: Props) {
  const { table, config } = workspace;
  const used = settingsInUse(config);
  const choices = embeddings.map((each) => ({
    about: describeEmbedding(each),
    columns: embeddingNames(each),
  }));
  const { columns, count } = settings;
  const chosen = choices.find((choice) => choice.columns[0] === columns[0]);
  const isEmpty = columns.length === 0;
  return (
    <Card title="What to cluster" about="Only training rows are used, and the target plays no part.">
      {choices.length > 0 && (
        <div className="row embedding-choice">
          <SelectField
            label="Vectors"
            unset="Words (TF-IDF, offline)"
            value={chosen?.columns[0]}
            options={choices.map((choice) => [choice.columns[0], `Embeddings of ${choice.about}`])}
            onChange={(name) =>
              editSettings({
                columns:
                  choices.find((choice) => choice.columns[0] === name)?.columns ?? candidates.slice(0, 1),
              })
            }
          />
          <DownloadButton
            label="Download the table"
            fileName={`${withoutExtension(table.file.name)}.csv`}
            make={() => clustersService(table.worker).tableFile(table.file, table.options)}
          />
        </div>
      )}
      <div className="row cluster-basics">
        {!chosen && (
          <ColumnPicker
            legend="Columns, joined into one text"
            candidates={candidates}
            picked={columns}
            onChange={(picked) => editSettings({ columns: picked })}
          />
        )}
        <NumberField
          label="Clusters"
          hint="From 2 to 50."
          value={count}
          onCommit={(value = DEFAULT_SETTINGS.count) => editSettings({ count: value })}
        />
      </div>
      <div className="row">
        <Button
          primary
          label="Find clusters"
          disabled={isEmpty}
          onClick={() => useClusters.setState({ submitted: settings })}
        />
        <Button
          label="Use as features"
          aria-disabled={isEmpty || (used && hashKey([used]) === hashKey([settings]))}
          onClick={() => isEmpty || setClusterFeatures(workspace, settings)}
        />
      </div>
      <div aria-live="polite" className="clusters-live">
        {used && <FeaturesInUse workspace={workspace} used={used} />}
      </div>
    </Card>
  );
}
