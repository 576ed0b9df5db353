import { useLayoutEffect, useMemo, useRef, useState } from "react";
import { messageOf } from "../../data/input-error.ts";
import { delimitedWriter } from "../../data/writers/delimited.ts";
import { serializeCell } from "../../data/writers/serialize-cell.ts";
import { type WrittenFile, withNotices } from "../../data/writers/writer.ts";
import { formatNumber } from "../../format/index.ts";
import { IconButton } from "../controls/button.tsx";
import { DataTable } from "../controls/data-table.tsx";
import { DownloadButton } from "../controls/download-button.tsx";
import { ErrorBoundary } from "../controls/error-boundary.tsx";
import { figureToTable, withoutEmptyColumns } from "./chart-data.ts";
import { renderPng, renderSvg } from "./chart-image.ts";
import type { ChartData, ChartSpec, ChartValue } from "./chart-spec.ts";
import { drawContextFor } from "./figure.ts";

const PAGE_ROWS = 50;
const MAX_NAME_LENGTH = 50;

const dataOf = ({ data, draw }: ChartSpec): ChartData =>
  withoutEmptyColumns(data ? data() : figureToTable(draw(drawContextFor(innerWidth))));

async function writeCsv(spec: ChartSpec): Promise<WrittenFile> {
  const { columns, rows } = dataOf(spec);
  return withNotices(
    async (notices) =>
      new Blob(await delimitedWriter(",")(columns, [rows], { notices }), { type: "text/csv" }),
  );
}

const DOWNLOADS = { PNG: renderPng, SVG: renderSvg, CSV: writeCsv };

/** Letters and digits only, as a label may hold a user's text. */
function fileNameOf(label: string): string {
  const words = label
    .toLowerCase()
    .replaceAll("'", "")
    .match(/[\p{L}\p{M}\p{N}]+/gu) ?? ["chart"];
  return [...words.join("-")].slice(0, MAX_NAME_LENGTH).join("");
}

const formatCell = (value: ChartValue): string =>
  value === null ? "–" : typeof value === "number" ? formatNumber(value) : serializeCell(value);

function ChartTable({ spec }: { spec: ChartSpec }) {
  const { columns, rows } = useMemo(() => dataOf(spec), [spec]);
  return (
    <DataTable
      label="Chart data"
      flush
      rows={rows}
      pageSize={PAGE_ROWS}
      columns={columns.map((header, at) => ({
        header,
        rowHeader: at === 0,
        numeric: rows.some((row) => typeof row[at] === "number"),
        cell: (row: readonly ChartValue[]) => formatCell(row[at]),
      }))}
    />
  );
}

export function ChartDialog({ spec, onClose }: { spec: ChartSpec; onClose(): void }) {
  const dialog = useRef<HTMLDialogElement>(null);
  // The page's own banner would be behind the dialog.
  const [failure, setFailure] = useState<string>();
  useLayoutEffect(() => dialog.current?.showModal(), []);
  const tryWrite = (make: (spec: ChartSpec) => Promise<Blob | WrittenFile>): Promise<Blob | WrittenFile> => {
    setFailure(undefined);
    return make(spec).catch((error: unknown) => {
      setFailure(messageOf(error));
      throw new DOMException("Reported in the dialog.", "AbortError");
    });
  };
  return (
    <dialog
      ref={dialog}
      className="large chart-dialog"
      aria-label="Chart data"
      closedby="any"
      onClose={onClose}
    >
      <div className="chart-dialog-heading">
        <h2>{spec.label}</h2>
        <IconButton icon="close" label="Close" onClick={() => dialog.current?.close()} />
      </div>
      <div className="row">
        {Object.entries(DOWNLOADS).map(([format, make]) => (
          <DownloadButton
            key={format}
            label={`Download ${format}`}
            fileName={`${fileNameOf(spec.label)}.${format.toLowerCase()}`}
            make={() => tryWrite(make)}
          />
        ))}
      </div>
      {failure && (
        <p role="alert" className="fault">
          The file could not be written. {failure}
        </p>
      )}
      <ErrorBoundary what="Its data">
        <ChartTable spec={spec} />
      </ErrorBoundary>
    </dialog>
  );
}
