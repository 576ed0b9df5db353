import { formatCount } from "../../../format/index.ts";
import { DataTable } from "../../../ui/controls/data-table.tsx";
import { Card, Waiting } from "../../../ui/controls/surfaces.tsx";
import type { LessonName } from "../engine/course.ts";
import { useCourse } from "./use-course.ts";

/** The first rows of a lesson's table. `rowsAre` says what each stands for: "loans". */
export function TableCard({ lesson, rowsAre }: { lesson: LessonName; rowsAre: string }) {
  const { data, error } = useCourse("preview", lesson);
  if (!data) return <Waiting error={error}>Making the table…</Waiting>;
  const { columns, rows, total } = data;
  return (
    <Card
      title="The table"
      about={`The first ${rows.length} of ${formatCount(total)} invented ${rowsAre}. The tinted column is the one to predict.`}
    >
      <DataTable
        label="First rows"
        flush
        className="lesson-table"
        rows={rows}
        columns={columns.map((header, at) => ({
          header,
          numeric: true,
          className: at === columns.length - 1 ? "predicted" : undefined,
          cell: (row: (string | number)[]) => row[at],
        }))}
      />
    </Card>
  );
}
