import { useState } from "react";
import { askOnce, startRemoteWorker } from "../../../workers/browser/client.ts";
import { InputError } from "../../data/input-error.ts";
import type { OpenMlEntry, OpenMlQuery } from "../../data/remote/openml.ts";
import { formatCount, quote } from "../../format/index.ts";
import { Button } from "../controls/button.tsx";
import { optionsOf, SelectField } from "../controls/choices.tsx";
import { DataTable } from "../controls/data-table.tsx";
import { NumberField, TextField } from "../controls/text-fields.tsx";
import { TASK_LABELS } from "../labels.ts";
import { runActivity } from "../store/activity.ts";
import { openOpenMl } from "../store/opening.ts";
import { reportProblem } from "../store/problem.ts";
import { FetchForm } from "./source-forms.tsx";

const SIZES = optionsOf({ minRows: "Fewest rows", maxRows: "Most rows", maxColumns: "Most columns" });

function openById(text: string): void {
  if (/^\d+$/.test(text)) openOpenMl(Number(text));
  else reportProblem("That is not an OpenML id", new InputError(`Give a whole number, not ${quote(text)}.`));
}

function SearchResults({ entries }: { entries: OpenMlEntry[] }) {
  if (entries.length === 0) return <p className="muted">No table matches. Widen the search.</p>;
  return (
    <DataTable
      label="OpenML tables"
      rows={entries}
      pageSize={10}
      columns={[
        { header: "Name", cell: ({ name }) => name },
        { header: "Id", numeric: true, cell: ({ id }) => id },
        { header: "Rows", numeric: true, cell: ({ rows }) => formatCount(rows) },
        { header: "Columns", numeric: true, cell: ({ columns }) => formatCount(columns) },
        { header: "Classes", numeric: true, cell: ({ classes }) => classes || "–" },
        {
          numeric: true,
          cell: ({ id }) => (
            <Button link label="Open" aria-label={`Open table ${id}`} onClick={() => openOpenMl(id)} />
          ),
        },
      ]}
    />
  );
}

export function OpenMlForm() {
  const [query, setQuery] = useState<OpenMlQuery>({ minRows: 100, maxRows: 50_000, maxColumns: 100 });
  const [entries, setEntries] = useState<OpenMlEntry[]>();
  const search = (): Promise<void> =>
    askOnce(startRemoteWorker(), (worker) =>
      runActivity("Searching OpenML", worker, () => worker.searchOpenMl(query)),
    ).then(setEntries, (error) => reportProblem("OpenML could not be searched", error));
  return (
    <div className="stack">
      <FetchForm label="OpenML id" placeholder="61" action="Fetch the table" onFetch={openById} />
      <form
        className="stack tight"
        onSubmit={(event) => {
          event.preventDefault();
          search();
        }}
      >
        <div className="fields narrow">
          <TextField
            label="Name contains"
            value={query.name ?? ""}
            onCommit={(name) => setQuery({ ...query, name })}
          />
          <SelectField
            label="Suited to"
            unset="Anything"
            value={query.task}
            options={optionsOf(TASK_LABELS)}
            onChange={(task) => setQuery({ ...query, task })}
          />
          {SIZES.map(([size, label]) => (
            <NumberField
              key={size}
              label={label}
              value={query[size]}
              onCommit={(value) => setQuery({ ...query, [size]: value })}
            />
          ))}
        </div>
        <div className="row">
          <Button label="Search OpenML" type="submit" />
          <span className="hint">Only the search is sent to openml.org.</span>
        </div>
      </form>
      {entries && <SearchResults entries={entries} />}
    </div>
  );
}
