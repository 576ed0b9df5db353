import { formatCount, formatNumber, formatPercent, formatSigned } from "../../format/numbers.ts";
import { usePages } from "../controls/pager.tsx";
import { Card, Scroller, Waiting } from "../controls/surfaces.tsx";
import { type Inspected, useView } from "./use-view.ts";

const PAGE_ROWS = 10;

export function WorstRowsCard({ inspected, onTry }: { inspected: Inspected; onTry(row: number): void }) {
  const { classes } = inspected.result;
  const { data, error } = useView(inspected, "worstRows");
  const { shown, pager } = usePages(data?.rows ?? [], PAGE_ROWS);
  const hasClasses = classes.length > 0;
  const write = (value: number): string => (hasClasses ? classes[value] : formatNumber(value));
  return (
    <Card
      title="Worst-predicted rows"
      about="Where it was furthest from the truth: look for wrong labels, odd values and things that the columns do not say."
    >
      {!data && <Waiting error={error}>Looking for the worst rows…</Waiting>}
      {data?.rows.length === 0 && <p className="muted">Every row was predicted exactly.</p>}
      {data && data.rows.length > 0 && (
        <Scroller className="flush">
          <table aria-label="Worst-predicted rows" className="worst-rows">
            <thead>
              <tr>
                <th>Row</th>
                <th>Actual</th>
                <th>Predicted</th>
                <th className="number">{hasClasses ? "Probability of the actual" : "Actual − predicted"}</th>
                {data.columns.map((name) => (
                  <th key={name} className="clipped" title={name}>
                    {name}
                  </th>
                ))}
              </tr>
            </thead>
            <tbody>
              {shown.map(({ row, actual, predicted, miss, cells }) => (
                <tr key={row}>
                  <td>
                    <button
                      type="button"
                      className="link"
                      aria-label={`Explain row ${formatCount(row)}`}
                      onClick={() => onTry(row)}
                    >
                      {formatCount(row)}
                    </button>
                  </td>
                  <td className="clipped">{write(actual)}</td>
                  <td className="clipped">{write(predicted)}</td>
                  <td className="number">
                    <strong>{hasClasses ? formatPercent(1 - miss) : formatSigned(actual - predicted)}</strong>
                  </td>
                  {data.columns.map((name, at) => (
                    <td key={name} className="clipped muted">
                      {cells[at] === null ? <em>missing</em> : String(cells[at])}
                    </td>
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
        </Scroller>
      )}
      {pager}
    </Card>
  );
}
