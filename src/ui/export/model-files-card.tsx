import { useState } from "react";
import { saveableRows, savedRowFileName, topRows } from "../../automl/saveable-rows.ts";
import { Button } from "../controls/button.tsx";
import { SelectField } from "../controls/choices.tsx";
import { DownloadButton } from "../controls/download-button.tsx";
import { Card } from "../controls/surfaces.tsx";
import { predictWithRow, rowModelFile, rowsArchive } from "../store/refit.ts";
import type { EndedRun } from "../store/run.ts";
import { fileStem } from "./file-stem.ts";

const DEFAULT_COUNT = 3;
const MAX_NAMED = 6;

function SingleModel({ ended }: { ended: EndedRun }) {
  const { result } = ended;
  const rows = saveableRows(result);
  const winner = result.best?.id;
  const [chosen, setChosen] = useState(winner);
  const { id } = rows.find((row) => row.id === chosen) ?? rows[0];
  const fileName = `${fileStem(ended)}-${savedRowFileName(result, id)}`;
  const labelOf = (each: string): string =>
    `${result.leaderboard.findIndex((row) => row.id === each) + 1}. ${each}${each === winner ? " (winner)" : ""}`;
  return (
    <div className="stack tight">
      <SelectField
        label="One model"
        hint={
          id === winner
            ? "The winner's file carries its holdout score."
            : "Its file carries its cross-validation score only. Picking by the holdout would spoil the holdout."
        }
        value={id}
        options={rows.map((row) => [row.id, labelOf(row.id)])}
        onChange={setChosen}
      />
      <div className="row">
        <DownloadButton
          label="Download this model"
          fileName={fileName}
          make={() => rowModelFile(ended, id)}
        />
        <Button label="Predict with it" onClick={() => predictWithRow(ended, id, fileName)} />
      </div>
    </div>
  );
}

function TopModels({ ended, ranked }: { ended: EndedRun; ranked: readonly string[] }) {
  const [count, setCount] = useState(DEFAULT_COUNT);
  const ids = ranked.slice(0, count);
  const more = ids.length > MAX_NAMED ? ` and ${ids.length - MAX_NAMED} more` : "";
  return (
    <div className="stack tight">
      <SelectField
        label="Several at once"
        hint={`One zip, with ${ids.slice(0, MAX_NAMED).join(", ")}${more}.`}
        value={String(ids.length)}
        options={ranked.slice(1).map((_, at) => [String(at + 2), `The top ${at + 2}`])}
        onChange={(chosen) => setCount(Number(chosen))}
      />
      <div className="row">
        <DownloadButton
          label={`Download the top ${ids.length}`}
          fileName={`${fileStem(ended)}-top-${ids.length}.zip`}
          make={() => rowsArchive(ended, ids)}
        />
      </div>
    </div>
  );
}

export function ModelFilesCard({ ended }: { ended: EndedRun }) {
  if (saveableRows(ended.result).length === 0) return null;
  const ranked = topRows(ended.result, Infinity).map(({ id }) => id);
  return (
    <Card
      title="Model files"
      about="Any model of the leaderboard as a .tabfit file, trained on all rows with the best parameters found for it."
    >
      <div className="pair">
        <SingleModel ended={ended} />
        {ranked.length > 1 && <TopModels ended={ended} ranked={ranked} />}
      </div>
    </Card>
  );
}
