import "./data.css";
import type { TableProfile } from "../../data/profile/index.ts";
import { counted, formatCount, percent } from "../../format/index.ts";
import { Note, Notices } from "../controls/notices.tsx";
import { describeReading, READING_SETTINGS, ReadingControls } from "../controls/reading-controls.tsx";
import { SettingLink } from "../controls/setting-link.tsx";
import { Card, Disclosure, Stat, Waiting } from "../controls/surfaces.tsx";
import { readAgain } from "../store/opening.ts";
import { useProfile } from "../store/queries.ts";
import { type OpenTable, useWorkspace, type Workspace } from "../store/workspace.ts";
import { CarryOverNotice } from "./carry-over-notice.tsx";
import { ColumnCards } from "./column-cards.tsx";
import { CorrelationMap } from "./correlation-map.tsx";
import { TablePreview } from "./preview.tsx";
import { TargetCharts } from "./target-charts.tsx";

function Totals({ table: { rows, columns }, profile }: { table: OpenTable; profile?: TableProfile }) {
  const missing = profile?.columns.reduce((total, column) => total + column.missing, 0);
  return (
    <dl className="stats">
      <Stat label="Rows" value={formatCount(rows)} />
      <Stat label="Columns" value={formatCount(columns.length)} />
      <Stat
        label="Missing cells"
        value={missing === undefined ? "…" : percent(missing / (rows * columns.length))}
      />
      <Stat label="Duplicate rows" value={profile ? formatCount(profile.duplicateRows) : "…"} />
    </dl>
  );
}

function ReadOptionsSection({ table }: { table: OpenTable }) {
  const hasResults = useWorkspace(({ live, ended }) => Boolean(live ?? ended));
  const { detected, options } = table;
  const sheets = detected.sheets?.length ?? 0;
  const about =
    describeReading(detected) + (sheets > 1 ? ` · ${counted(sheets, "sheet")} to choose from` : "");
  return (
    <div className="disclosures">
      <Disclosure title="How the file was read" about={about} settings={READING_SETTINGS}>
        {hasResults && (
          <Note>A change here, or to a column's kind, reads the file again and clears the results.</Note>
        )}
        <ReadingControls
          options={options}
          detected={detected}
          onChange={(changed) => readAgain(table, changed)}
        />
      </Disclosure>
    </div>
  );
}

export function DataScreen({ workspace }: { workspace: Workspace }) {
  const { table } = workspace;
  const { data: profile, error } = useProfile(table);
  return (
    <>
      <div className="screen-heading">
        <div>
          <h1>Data</h1>
          <h2 className="muted file-name">{table.file.name}</h2>
          {table.credit && <p className="hint">Source: {table.credit}</p>}
        </div>
        <Totals table={table} profile={profile} />
      </div>
      <CarryOverNotice workspace={workspace} />
      <Notices notices={table.notices} action={(notice) => <SettingLink {...notice} screen="data" />} />
      <ReadOptionsSection table={table} />
      <TablePreview key={table.id} table={table} target={workspace.config.target} />
      <TargetCharts workspace={workspace} />
      <ColumnCards table={table} profile={profile} />
      {profile ? (
        <CorrelationMap correlations={profile.correlations} rows={table.rows} />
      ) : (
        <Card title="Correlations">
          <Waiting error={error}>Profiling the columns…</Waiting>
        </Card>
      )}
    </>
  );
}
