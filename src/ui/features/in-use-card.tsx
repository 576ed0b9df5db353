import type { FeaturePreview } from "../../automl/features/preview.ts";
import { formatNumber, percent } from "../../format/index.ts";
import { Button } from "../controls/button.tsx";
import { DataTable } from "../controls/data-table.tsx";
import { DownloadButton, withoutExtension } from "../controls/download-button.tsx";
import { Note } from "../controls/notices.tsx";
import { Card } from "../controls/surfaces.tsx";
import { useSetup } from "../store/queries.ts";
import { runFilesOf, type Workspace } from "../store/workspace.ts";
import { featuresService, removeFeatures, useFeaturePreview } from "./actions.ts";
import { FormulaForm } from "./formula-form.tsx";

function FeatureName({ name, preview }: { name: string; preview?: FeaturePreview }) {
  if (!preview) return name;
  return (
    <>
      {name}
      {"error" in preview ? (
        <small className="fault">{preview.error}</small>
      ) : (
        <small>{preview.explanation}</small>
      )}
    </>
  );
}

function Examples({ preview }: { preview?: FeaturePreview }) {
  if (!preview || "error" in preview) return null;
  return (
    <>
      {preview.examples.map((value) => formatNumber(Number(value.toPrecision(4)))).join(" · ")}
      {preview.blankShare > 0 && <small>{percent(preview.blankShare)} blank</small>}
    </>
  );
}

function MovedHoldoutNote({ workspace }: { workspace: Workspace }) {
  const { config } = workspace;
  const notice = useSetup(workspace).data?.notices.find(({ setting }) => setting === "features");
  const found = config.features?.filter(({ holdout }) => holdout !== undefined) ?? [];
  if (!notice || found.length === 0) return null;
  const action = <Button label="Remove what was found" onClick={() => removeFeatures(config, found)} />;
  return (
    <Note tone="warning" action={action}>
      {notice.message}
    </Note>
  );
}

export function InUseCard({ workspace }: { workspace: Workspace }) {
  const { table, config } = workspace;
  const { features = [] } = config;
  const previews = useFeaturePreview(workspace).data?.features;
  const rows = features.map(({ name, formula }) => ({
    name,
    formula,
    preview: previews?.find((each) => each.name === name && each.formula === formula),
  }));
  const actions = features.length > 0 && (
    <>
      <DownloadButton
        label="Download the table"
        fileName={`${withoutExtension(table.file.name)}-features.csv`}
        make={() => featuresService(workspace).transformed(table.file, config, runFilesOf(workspace))}
      />
      <Button label="Remove all" onClick={() => removeFeatures(config, features)} />
    </>
  );
  return (
    <Card
      title="Features in use"
      about={
        features.length > 0
          ? "Press Run to train with these too."
          : "None yet. Search for some, or write your own."
      }
      actions={actions}
    >
      {features.length > 0 && <MovedHoldoutNote workspace={workspace} />}
      {features.length > 0 && (
        <DataTable
          label="Features in use"
          flush
          rows={rows}
          rowKey={({ name }) => name}
          columns={[
            {
              header: "Feature",
              rowHeader: true,
              className: "wide-cell feature",
              cell: (row) => <FeatureName {...row} />,
            },
            { header: "Formula", className: "formula", cell: ({ formula }) => <code>{formula}</code> },
            { header: "Examples", className: "tabular-nums examples", cell: (row) => <Examples {...row} /> },
            {
              header: <span className="visually-hidden">Remove</span>,
              numeric: true,
              cell: ({ name, formula }) => (
                <Button
                  link
                  label="Remove"
                  aria-label={`Remove ${name}`}
                  onClick={() => removeFeatures(config, [{ name, formula }])}
                />
              ),
            },
          ]}
        />
      )}
      <FormulaForm workspace={workspace} />
    </Card>
  );
}
