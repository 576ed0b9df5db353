import { useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { askOnce } from "../../../../workers/browser/client.ts";
import type { Cell } from "../../../data/cell.ts";
import { serializeCell } from "../../../data/writers/serialize-cell.ts";
import { noticesNamingFile } from "../../../data/writers/writer.ts";
import { counted } from "../../../format/index.ts";
import { DataTable } from "../../../ui/controls/data-table.tsx";
import { DownloadButton } from "../../../ui/controls/download-button.tsx";
import { Notices } from "../../../ui/controls/notices.tsx";
import { Card, Empty, ProgressBar, Scroller, Waiting } from "../../../ui/controls/surfaces.tsx";
import { screenAddress } from "../../../ui/store/route.ts";
import type { SimulatedFile } from "../engine/write-simulation.ts";
import { startSimulatorWorker } from "./client.ts";
import { useGenerated } from "./queries.ts";
import { useSimulator } from "./store.ts";

const SHOWN_BYTES = 20_000;

const isTrainingTable = ({ name }: SimulatedFile): boolean => name.startsWith("training_table.");

function TableHead({ name, table: { columns, head } }: Required<Pick<SimulatedFile, "name" | "table">>) {
  return (
    <DataTable
      label={`First rows of ${name}`}
      flush
      className="simulator-rows"
      rows={head}
      columns={columns.map((header, at) => ({
        header,
        numeric: head.some((row) => typeof row[at] === "number"),
        cell: (row: Cell[]) => serializeCell(row[at]),
      }))}
    />
  );
}

function TextHead({ file: { name, blob }, text }: { file: SimulatedFile; text: string }) {
  const { data } = useQuery({
    queryKey: ["simulator", "head", text, name],
    queryFn: () => blob.slice(0, SHOWN_BYTES).text(),
    gcTime: 0,
  });
  return (
    <Scroller className="simulator-file">
      <pre>
        <code>{blob.size > SHOWN_BYTES ? `${data ?? ""}…` : data}</code>
      </pre>
    </Scroller>
  );
}

export function TablesView() {
  const text = useSimulator((state) => state.text);
  const { data, error, share } = useGenerated(text);
  const [chosen, setChosen] = useState<string>();
  if (error)
    return (
      <Empty icon="warning" title="The tables could not be written" about={error.message}>
        <a className="button" href={screenAddress("simulator")}>
          Go to Design
        </a>
      </Empty>
    );
  if (!data)
    return (
      <div className="card">
        <Waiting>Writing and checking the tables…</Waiting>
        <ProgressBar label="Share of the tables done" share={share} />
      </div>
    );
  const { name, validation } = data;
  // The training table comes first, as it is the one to hand to a class.
  const files = data.files.toSorted((a, b) => Number(isTrainingTable(b)) - Number(isTrainingTable(a)));
  const file =
    files.find((each) => each.name === chosen) ??
    files.find((each) => isTrainingTable(each) || each.name.startsWith("fct_")) ??
    files[0];
  const { table } = file;
  return (
    <>
      <Notices
        tone="warning"
        notices={validation.issues.map((issue) => ({ message: `${issue.table}: ${issue.message}` }))}
      />
      <div className="simulator-tables">
        <Card
          title={
            <>
              {counted(files.length, "file")}{" "}
              <span className={validation.valid ? "badge badge-accent" : "badge badge-fault"}>
                {validation.valid ? "Valid" : "Not valid"}
              </span>
            </>
          }
        >
          <DownloadButton
            label="Download all as a zip"
            fileName={`${name}.zip`}
            make={async () => ({
              blob: await askOnce(startSimulatorWorker(), (worker) => worker.zip(data.files)),
              notices: data.files.flatMap(noticesNamingFile),
            })}
          />
          <ul className="simulator-files">
            {files.map((each) => (
              <li key={each.name}>
                <button type="button" aria-pressed={each === file} onClick={() => setChosen(each.name)}>
                  <span>{each.name}</span>{" "}
                  {each.table && <span className="hint tabular-nums">{counted(each.table.rows, "row")}</span>}
                </button>
              </li>
            ))}
          </ul>
        </Card>
        <Card
          title={file.name}
          about={
            table &&
            `${counted(table.rows, "row")} and ${counted(table.columns.length, "column")}.${table.rows > table.head.length ? ` These are the first ${table.head.length}.` : ""}`
          }
          actions={
            <DownloadButton
              label="Download this file"
              fileName={file.name}
              make={async () => ({ notices: [], ...file })}
            />
          }
        >
          {table ? (
            <TableHead key={file.name} name={file.name} table={table} />
          ) : (
            <TextHead file={file} text={text} />
          )}
        </Card>
      </div>
    </>
  );
}
