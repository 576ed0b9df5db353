import { formatCount, formatNumber, formatPercent, formatSigned } from "../../format/index.ts";
import { Button } from "../controls/button.tsx";
import { type ColumnDef, DataTable } from "../controls/data-table.tsx";
import { Card, Waiting } from "../controls/surfaces.tsx";
import { type Inspected, useInspection } from "./use-inspection.ts";

const PAGE_SIZE = 10;

const inputColumn = (name: string, at: number): ColumnDef<{ cells: readonly unknown[] }> => ({
  header: <span title={name}>{name}</span>,
  className: "clipped muted",
  cell: ({ cells }) => (cells[at] === null ? <em>missing</em> : String(cells[at])),
});

export function WorstRowsCard({ inspected, onTry }: { inspected: Inspected; onTry(row: number): void }) {
  const { task, classes } = inspected.result;
  const { data, error } = useInspection(inspected, "worstRows");
  const hasClasses = task !== "regression";
  const format = (value: number): string => (hasClasses ? classes[value] : formatNumber(value));
  return (
    <Card
      title="Worst-predicted rows"
      about="Where it was furthest from the truth: look for wrong labels, odd values and things that the columns do not say."
    >
      {!data && <Waiting error={error}>Looking for the worst rows…</Waiting>}
      {data?.rows.length === 0 && <p className="muted">Every row was predicted exactly.</p>}
      {data && data.rows.length > 0 && (
        <DataTable
          label="Worst-predicted rows"
          flush
          className="worst-rows"
          rows={data.rows}
          pageSize={PAGE_SIZE}
          columns={[
            {
              header: "Row",
              cell: ({ row }) => (
                <Button
                  link
                  label={formatCount(row)}
                  aria-label={`Explain row ${formatCount(row)}`}
                  onClick={() => onTry(row)}
                />
              ),
            },
            { header: "Actual", className: "clipped", cell: ({ actual }) => format(actual) },
            { header: "Predicted", className: "clipped", cell: ({ predicted }) => format(predicted) },
            {
              header: hasClasses ? "Probability of the actual" : "Actual − predicted",
              numeric: true,
              cell: ({ actual, predicted, miss }) => (
                <strong>{hasClasses ? formatPercent(1 - miss) : formatSigned(actual - predicted)}</strong>
              ),
            },
            ...data.columns.map(inputColumn),
          ]}
        />
      )}
    </Card>
  );
}
