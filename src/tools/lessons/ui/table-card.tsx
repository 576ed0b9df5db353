import { formatCount } from "../../../format/numbers.ts";
import { Card, Scroller, Waiting } from "../../../ui/controls/surfaces.tsx";
import type { LessonName } from "../engine/course.ts";
import { useCourse } from "./use-course.ts";

/** The first rows of a lesson's table. `rowsAre` says what each stands for: "loans". */
export function TableCard({ lesson, rowsAre }: { lesson: LessonName; rowsAre: string }) {
  const { data, error } = useCourse("preview", lesson);
  if (!data) return <Waiting error={error}>Making the table…</Waiting>;
  const { columns, rows, total } = data;
  const classOf = (column: number): string => (column === columns.length - 1 ? "number predicted" : "number");
  return (
    <Card
      title="The table"
      about={`The first ${rows.length} of ${formatCount(total)} invented ${rowsAre}. The tinted column is the one to predict.`}
    >
      <Scroller className="flush lesson-table">
        <table aria-label="First rows">
          <thead>
            <tr>
              {columns.map((name, column) => (
                <th key={name} className={classOf(column)}>
                  {name}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map((cells) => (
              <tr key={cells.join()}>
                {columns.map((name, column) => (
                  <td key={name} className={classOf(column)}>
                    {cells[column]}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </Scroller>
    </Card>
  );
}
