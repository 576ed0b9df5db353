import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { useVirtualizer } from "@tanstack/react-virtual";
import { useRef, useState } from "react";
import type { ColumnSchema } from "../../data/table.ts";
import { formatCount } from "../../format/index.ts";
import type { PreviewValue } from "../../workbench/services/table-service.ts";
import { Scroller } from "../controls/surfaces.tsx";
import { KIND_LABELS } from "../labels.ts";
import type { OpenTable } from "../store/workspace.ts";

// In pixels.
const ROW_HEIGHT = 30;
const HEAD_HEIGHT = 48;
const GUTTER_WIDTH = 76;
/** Browsers cap an element's height, so on a longer table each pixel scrolls further. */
const MAX_SCROLL = 6_000_000;

const SHOWN_ROWS = 10;
const BLOCK = { rows: 100, columns: 20 };

function widthOf({ name, kind }: ColumnSchema): number {
  const minWidth = kind === "text" ? 260 : kind === "numeric" || kind === "boolean" ? 100 : 150;
  return Math.min(260, Math.max(minWidth, 28 + name.length * 7.5));
}

function formatCell(value: PreviewValue | undefined): string {
  return typeof value === "boolean" ? (value ? "yes" : "no") : String(value ?? "");
}

/** Fetches whole blocks around what is in view, so that most scrolling needs no new cells. */
function useCells(
  { id, worker, corner }: OpenTable,
  firstRow: number,
  firstColumn: number,
  lastColumn: number,
) {
  const top = Math.max(0, Math.floor(firstRow / BLOCK.rows) - 1) * BLOCK.rows;
  const left = Math.floor(firstColumn / BLOCK.columns) * BLOCK.columns;
  const width = Math.ceil((lastColumn + 1 - left) / BLOCK.columns) * BLOCK.columns;
  const { data } = useQuery({
    queryKey: ["table", id, "cells", top, left, width],
    queryFn: async () => ({ top, left, cells: await worker.cells(top, 3 * BLOCK.rows, left, width) }),
    placeholderData: keepPreviousData,
    gcTime: 5000,
    meta: { failure: "The table's rows could not be shown" },
  });
  return (row: number, column: number): PreviewValue | undefined =>
    data ? data.cells[row - data.top]?.[column - data.left] : corner[row]?.[column];
}

export function TablePreview({ table, target }: { table: OpenTable; target: string }) {
  const { rows, columns } = table;
  const scroller = useRef<HTMLDivElement>(null);
  const [firstRow, setFirstRow] = useState(0);
  const virtualizer = useVirtualizer({
    horizontal: true,
    count: columns.length,
    getScrollElement: () => scroller.current,
    estimateSize: (at) => widthOf(columns[at]),
    paddingStart: GUTTER_WIDTH,
    overscan: 2,
  });
  const visible = virtualizer.getVirtualItems();
  const cellAt = useCells(table, firstRow, visible[0]?.index ?? 0, visible.at(-1)?.index ?? 0);

  const shownRows = Math.min(rows, SHOWN_ROWS);
  const height = HEAD_HEIGHT + shownRows * ROW_HEIGHT;
  const scrollRange = Math.min((rows - shownRows) * ROW_HEIGHT, MAX_SCROLL);
  const onScroll = (): void => {
    const share = Math.min(1, Math.max(0, (scroller.current?.scrollTop ?? 0) / (scrollRange || 1)));
    setFirstRow(Math.round(share * (rows - shownRows)));
  };
  const classOf = ({ name, kind }: ColumnSchema): string =>
    `${kind === "numeric" ? "number" : ""} ${name === target ? "predicted" : ""}`;
  const spacerWidth = (visible[0]?.start ?? GUTTER_WIDTH) - GUTTER_WIDTH;

  return (
    <Scroller ref={scroller} className="preview" onScroll={onScroll}>
      <div style={{ height, width: virtualizer.getTotalSize(), minWidth: "100%" }}>
        <div style={{ height: height + scrollRange }}>
          <table aria-label="Preview" aria-rowcount={rows + 1} aria-colcount={columns.length + 1}>
            <thead>
              <tr style={{ height: HEAD_HEIGHT }} aria-rowindex={1}>
                <th className="gutter" style={{ width: GUTTER_WIDTH }}>
                  Row
                </th>
                <td aria-hidden="true" className="spacer" style={{ width: spacerWidth }} />
                {visible.map(({ index, size }) => (
                  <th
                    key={index}
                    className={classOf(columns[index])}
                    style={{ width: size }}
                    title={columns[index].name}
                    aria-colindex={index + 2}
                  >
                    {columns[index].name}
                    <small>{KIND_LABELS[columns[index].kind]}</small>
                  </th>
                ))}
                <td aria-hidden="true" className="spacer" />
              </tr>
            </thead>
            <tbody>
              {Array.from({ length: shownRows }, (_, at) => firstRow + at).map((row) => (
                <tr key={row} style={{ height: ROW_HEIGHT }} aria-rowindex={row + 2}>
                  <td className="gutter">{formatCount(row + 1)}</td>
                  <td aria-hidden="true" className="spacer" />
                  {visible.map(({ index }) => {
                    const value = cellAt(row, index);
                    return (
                      <td
                        key={index}
                        className={classOf(columns[index])}
                        title={formatCell(value)}
                        aria-colindex={index + 2}
                      >
                        {value === null ? <span className="blank">missing</span> : formatCell(value)}
                      </td>
                    );
                  })}
                  <td aria-hidden="true" className="spacer" />
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      </div>
    </Scroller>
  );
}
