import { usePages } from "../../../ui/controls/pager.tsx";
import { Scroller } from "../../../ui/controls/surfaces.tsx";
import { type FillJob, isLabelled } from "../engine/output.ts";
import { RESERVED_COLUMNS } from "../engine/schema.ts";

const ROWS_PER_PAGE = 10;

export function ValuesTable({ job: { collection, features, filled } }: { job: FillJob }) {
  const rows = collection.items.flatMap((item, at) => (filled[at] ? [{ item, ...filled[at] }] : []));
  const { shown, pager } = usePages(rows, ROWS_PER_PAGE);
  const hasClass = isLabelled(collection);
  return (
    <>
      <Scroller className="flush">
        <table aria-label="Model-labelled values" className="discovery-values">
          <thead>
            <tr>
              <th>{RESERVED_COLUMNS.file}</th>
              {hasClass && <th>{RESERVED_COLUMNS.label}</th>}
              {features.map(({ feature }) => (
                <th key={feature}>{feature}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {shown.map(({ item, values, failure }) => (
              <tr key={item.file}>
                <td title={item.file}>{item.file}</td>
                {hasClass && <td>{item.label}</td>}
                {failure ? (
                  <td colSpan={features.length} className="fault">
                    Missing. {failure}
                  </td>
                ) : (
                  features.map(({ feature }, at) => (
                    <td
                      key={feature}
                      title={String(values[at] ?? "")}
                      className={values[at] === null ? "muted" : undefined}
                    >
                      {String(values[at] ?? "missing")}
                    </td>
                  ))
                )}
              </tr>
            ))}
          </tbody>
        </table>
      </Scroller>
      {pager}
    </>
  );
}
