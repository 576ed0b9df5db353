import type { Key, ReactNode } from "react";
import { usePages } from "./pager.tsx";
import { Scroller } from "./surfaces.tsx";

export interface ColumnDef<Row> {
  /** Left out for a column of bars or buttons that needs no name. */
  header?: ReactNode;
  /** `index` is the row's position among all the rows, whatever the page. */
  cell: (row: Row, index: number) => ReactNode;
  /** Right-aligned, in tabular figures. */
  numeric?: boolean;
  /** Its cells name their rows for screen readers. */
  rowHeader?: boolean;
  /** For the header and the cells alike. */
  className?: string;
  /** The full text of a cell that may be clipped. */
  tooltip?(row: Row): string;
}

interface Props<Row> {
  /** The table's accessible name. */
  label: string;
  rows: readonly Row[];
  /** `false` stands for a column that is not shown. */
  columns: readonly (ColumnDef<NoInfer<Row>> | false)[];
  /** Needed where rows come and go while holding the focus. By default, the row's index. */
  rowKey?(row: Row): Key;
  rowClassName?(row: Row, index: number): string | false;
  /** A summary row, below the others. */
  footer?: Row;
  pageSize?: number;
  /** Reaches the edges of its card. */
  flush?: boolean;
  /** The rows are stale, and new ones are on their way. */
  busy?: boolean;
  /** For the scrolling region around the table. */
  className?: string;
}

const classNames = (...names: (string | false | undefined)[]): string | undefined =>
  names.filter(Boolean).join(" ") || undefined;

export function DataTable<Row>(props: Props<Row>) {
  const { label, rows, rowKey, rowClassName, footer, pageSize, flush, busy, className } = props;
  const { shown, pager } = usePages([...rows.entries()], pageSize ?? Math.max(1, rows.length));
  const columns = props.columns
    .filter((column) => column !== false)
    .map((column, key) => ({
      ...column,
      key,
      className: classNames(column.numeric && "number", column.className),
    }));
  const renderRow = (row: Row, index: number): ReactNode => (
    <tr key={rowKey?.(row) ?? index} className={classNames(rowClassName?.(row, index))}>
      {columns.map(({ key, cell, rowHeader, className, tooltip }) => {
        const Cell = rowHeader ? "th" : "td";
        return (
          <Cell key={key} scope={rowHeader ? "row" : undefined} className={className} title={tooltip?.(row)}>
            {cell(row, index)}
          </Cell>
        );
      })}
    </tr>
  );
  return (
    <>
      <Scroller className={classNames(flush && "flush", className)}>
        <table aria-label={label} aria-busy={busy}>
          <thead>
            <tr>
              {columns.map(({ key, header, className }) =>
                header === undefined ? (
                  <td key={key} className={className} />
                ) : (
                  <th key={key} scope="col" className={className}>
                    {header}
                  </th>
                ),
              )}
            </tr>
          </thead>
          <tbody>{shown.map(([index, row]) => renderRow(row, index))}</tbody>
          {footer !== undefined && <tfoot className="predicted">{renderRow(footer, rows.length)}</tfoot>}
        </table>
      </Scroller>
      {pager}
    </>
  );
}
