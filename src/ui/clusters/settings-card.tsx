import { hashKey } from "@tanstack/react-query";
import { partOf } from "../../../workers/browser/client.ts";
import { counted } from "../../data/input-error.ts";
import { describeEmbedding, type Embedding, embeddingNames } from "../../llm/embeddings/embedding-columns.ts";
import type { ClusterSettings } from "../../ml/clusters/settings.ts";
import { Checkbox, optionsOf, SelectField } from "../controls/choices.tsx";
import { DownloadButton, withoutEnding } from "../controls/download-button.tsx";
import { Note } from "../controls/notices.tsx";
import { Card } from "../controls/surfaces.tsx";
import { NumberField } from "../controls/typed-fields.tsx";
import type { Workspace } from "../store/table.ts";
import { ColumnPicks } from "./column-picks.tsx";
import { editSettings, setFeatures, settingsInUse, useClusters } from "./store.ts";

const METHODS = optionsOf({ mixture: "Gaussian mixture", kmeans: "Spherical k-means" });
const COVARIANCES = optionsOf({ spherical: "Spherical", diag: "Diagonal", full: "Full" });
const USUAL = { method: "mixture", count: 8, dimensions: 24, covariance: "diag", logDensity: false } as const;

interface Props {
  workspace: Workspace;
  /** The columns that could be clustered, the likeliest first. */
  candidates: string[];
  embeddings: Embedding[];
}

function FeaturesInUse({ workspace, used }: { workspace: Workspace; used: ClusterSettings }) {
  const remove = (
    <button type="button" className="button" onClick={() => setFeatures(workspace, undefined)}>
      Remove the features
    </button>
  );
  return (
    <Note tone="suggestion" action={remove}>
      Models will get each row's {used.method === "mixture" ? "log joint" : "cosine"} with{" "}
      {counted(used.count, "cluster")}, fitted anew inside every fold and saved with the model.
    </Note>
  );
}

export function SettingsCard({ workspace, candidates, embeddings }: Props) {
  const { table, config } = workspace;
  const draft = useClusters((state) => state.draft);
  const used = settingsInUse(config);
  const choices = embeddings.map((each) => ({
    about: describeEmbedding(each),
    columns: embeddingNames(each),
  }));
  const first = choices.at(-1)?.columns ?? candidates.slice(0, 1);
  const given = { ...USUAL, columns: first, ...used, ...draft };
  const settings: ClusterSettings = {
    ...given,
    columns: given.columns.filter((name) => name !== config.target),
  };
  const { columns, method, count, dimensions, covariance, logDensity } = settings;
  const chosen = choices.find((choice) => choice.columns[0] === columns[0]);
  const isEmpty = columns.length === 0;
  return (
    <Card title="What to cluster" about="Only training rows are used, and the outcome plays no part.">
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
            fileName={`${withoutEnding(table.file.name)}.csv`}
            make={() => partOf(table.worker, "clusters").tableFile(table.file, table.options)}
          />
        </div>
      )}
      {!chosen && (
        <ColumnPicks
          legend="Columns, joined into one text"
          candidates={candidates}
          picked={columns}
          onChange={(picked) => editSettings({ columns: picked })}
        />
      )}
      <div className="fields">
        <SelectField
          label="Method"
          value={method}
          options={METHODS}
          onChange={(value) => editSettings({ method: value })}
        />
        <NumberField
          label="Clusters"
          hint="From 2 to 50."
          value={count}
          onCommit={(value = USUAL.count) => editSettings({ count: value })}
        />
        <NumberField
          label="Dimensions"
          hint="What the vectors are reduced to: 2 to 64."
          value={dimensions}
          onCommit={(value = USUAL.dimensions) => editSettings({ dimensions: value })}
        />
        {method === "mixture" && (
          <SelectField
            label="Covariance"
            hint="The shape that a cluster may have."
            value={covariance}
            options={COVARIANCES}
            onChange={(value) => editSettings({ covariance: value })}
          />
        )}
      </div>
      {method === "mixture" && (
        <Checkbox
          label="Add the log density as a feature"
          hint="It is low for a text that is unlike all the others."
          checked={logDensity}
          onChange={(value) => editSettings({ logDensity: value })}
        />
      )}
      <div className="row">
        <button
          type="button"
          className="button primary"
          disabled={isEmpty}
          onClick={() => useClusters.setState({ asked: settings })}
        >
          Find clusters
        </button>
        <button
          type="button"
          className="button"
          aria-disabled={isEmpty || (used && hashKey([used]) === hashKey([settings]))}
          onClick={() => isEmpty || setFeatures(workspace, settings)}
        >
          Use as features
        </button>
      </div>
      <div aria-live="polite" className="clusters-live">
        {used && <FeaturesInUse workspace={workspace} used={used} />}
      </div>
    </Card>
  );
}
