import { useState } from "react";
import type { LeaderboardRow, RunResult } from "../../automl/result.ts";
import { BASELINE, ENSEMBLE, SAVED_BENCHMARK } from "../../automl/row-names.ts";
import { Icon } from "../controls/icon.tsx";
import type { EndedRun } from "../store/run.ts";
import { type BoardColumn, finiteValue } from "./board-columns.ts";
import { RowDetail } from "./row-detail.tsx";

function ValueCell({ column, row }: { column: BoardColumn; row: LeaderboardRow }) {
  const value = finiteValue(column, row);
  if (value === undefined) return <td className="number muted">–</td>;
  const spread = column.spread?.(row, value);
  return (
    <td className="number">
      {spread ? <strong>{column.format(value)}</strong> : column.format(value)}
      {spread && <span className="muted"> {spread}</span>}
    </td>
  );
}

function ComparisonBadges({ id, result: { ties, benchmark } }: { id: string; result: RunResult }) {
  // A test that can never find a difference would call every row tied.
  const isTied = !ties?.tooFewFolds && ties?.rows.some((row) => row.id === id && row.tied);
  return (
    <>
      {benchmark?.id === id && id !== SAVED_BENCHMARK && <span className="badge">Pinned</span>}
      {isTied && <span className="badge">{ties?.simplest === id ? "Tied, simplest" : "Tied"}</span>}
    </>
  );
}

interface Props {
  row: LeaderboardRow;
  rank: number;
  columns: BoardColumn[];
  ended?: EndedRun;
}

export function BoardRow({ row, rank, columns, ended }: Props) {
  const [isOpen, setOpen] = useState(false);
  const { id, model, status, reason, sampledRows } = row;
  const isWinner = ended?.result.best?.id === id;
  return (
    <>
      <tr className={isWinner ? "winner" : undefined}>
        <td className="rank">{status === "ok" ? rank : "–"}</td>
        <td>
          <button
            type="button"
            className="model-name"
            aria-expanded={isOpen}
            onClick={() => setOpen(!isOpen)}
          >
            <Icon name="chevron" />
            {id}
          </button>{" "}
          {isWinner && <span className="badge badge-accent">Winner</span>}
          {ended && <ComparisonBadges id={id} result={ended.result} />}
          {model === BASELINE && <span className="badge">Baseline</span>}
          {status === "failed" && <span className="badge badge-fault">Failed</span>}
          {status === "skipped" && <span className="badge">Skipped</span>}
          {status === "ok" && sampledRows !== undefined && (
            <span className="badge badge-caution">Sampled</span>
          )}
          {isWinner && model === ENSEMBLE && rank > 1 && (
            <p className="hint row-reason">Allowing for the luck of picking the top row, it holds its own.</p>
          )}
          {status === "ok" && reason && <p className="hint row-reason">{reason}</p>}
        </td>
        {status === "ok" ? (
          columns.map((column) => <ValueCell key={column.key} column={column} row={row} />)
        ) : (
          <td colSpan={columns.length} className="hint">
            {reason}
          </td>
        )}
      </tr>
      {isOpen && (
        <tr className="detail-row">
          <td colSpan={columns.length + 2}>
            <RowDetail row={row} ended={ended} />
          </td>
        </tr>
      )}
    </>
  );
}

export function PendingRow({ id, span }: { id: string; span: number }) {
  return (
    <tr className="pending">
      <td className="rank" />
      <td>{id}</td>
      <td colSpan={span}>
        <div className="placeholder" />
        <span className="visually-hidden">Not scored yet</span>
      </td>
    </tr>
  );
}
