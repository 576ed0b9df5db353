import { useQuery } from "@tanstack/react-query";
import { counted } from "../../format/index.ts";
import type { RelatedSettings } from "../../model/related-settings.ts";
import { Button } from "../controls/button.tsx";
import { SelectField } from "../controls/choices.tsx";
import { FileButton } from "../controls/file-button.tsx";
import { Note, Notices } from "../controls/notices.tsx";
import { Card } from "../controls/surfaces.tsx";
import { fileKey } from "../store/queries.ts";
import { chooseRelated, configure } from "../store/setup.ts";
import type { Workspace } from "../store/workspace.ts";
import { featuresService, openSecondTable, useFeaturePreview } from "./actions.ts";
import { columnOptions, timeOptions } from "./column-options.ts";

interface JoinSettingsProps {
  workspace: Workspace;
  file: File;
  related: RelatedSettings;
}

function JoinSettings({ workspace, file, related }: JoinSettingsProps) {
  const { table, config } = workspace;
  const { data: second } = useQuery({
    queryKey: ["table", table.id, "second table", fileKey(file)],
    queryFn: () => featuresService(workspace).secondTable(file, config.target),
  });
  const { data, error } = useFeaturePreview(workspace);
  const mainColumns = table.columns.filter(({ name }) => name !== config.target);
  const secondColumns = second?.columns ?? [];
  const change = (changed: Partial<RelatedSettings>): void =>
    configure({ related: { ...related, ...changed } });
  const remove = <Button label="Remove this table" onClick={() => chooseRelated(undefined, undefined)} />;
  return (
    <Card
      title="Second table"
      about={second ? `${file.name}, with ${counted(second.rows, "row")}.` : file.name}
      actions={remove}
    >
      <div className="fields">
        <SelectField
          label="Key"
          value={related.key}
          options={columnOptions(mainColumns)}
          onChange={(key) => key && change({ key })}
        />
        <SelectField
          label="Key in the second table"
          value={related.relatedKey ?? related.key}
          options={columnOptions(secondColumns)}
          onChange={(relatedKey) => change({ relatedKey })}
        />
        <SelectField
          label="When its rows happened"
          unset="Count them all"
          value={
            related.time === false
              ? undefined
              : (related.time ?? secondColumns.find(({ kind }) => kind === "datetime")?.name)
          }
          options={timeOptions(secondColumns)}
          onChange={(time) => change({ time: time ?? false })}
        />
        {related.time !== false && (
          <SelectField
            label="Count only those before"
            unset={config.time === undefined ? "Not chosen" : `The time column, ${config.time}`}
            value={related.asOf}
            options={timeOptions(mainColumns)}
            onChange={(asOf) => change({ asOf })}
          />
        )}
      </div>
      {error ? (
        <Note tone="warning">{error.message}</Note>
      ) : (
        <Notices tone="warning" notices={data?.notices ?? []} />
      )}
    </Card>
  );
}

export function SecondTableCard({ workspace }: { workspace: Workspace }) {
  const { relatedFile, config } = workspace;
  if (relatedFile && config.related)
    return <JoinSettings workspace={workspace} file={relatedFile} related={config.related} />;
  return (
    <Card
      title="Second table"
      about="Optional. It has many rows for each of yours, such as each customer's orders. You can drop it anywhere on this screen."
      actions={<FileButton label="Choose a second table" onFile={openSecondTable} />}
    />
  );
}
