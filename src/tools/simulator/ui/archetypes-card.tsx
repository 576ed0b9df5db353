import { counted, formatCount, percent } from "../../../format/index.ts";
import { sum } from "../../../math/statistics.ts";
import { DataTable } from "../../../ui/controls/data-table.tsx";
import { Note } from "../../../ui/controls/notices.tsx";
import { Card, Waiting } from "../../../ui/controls/surfaces.tsx";
import { type Inspected, useInspection } from "../../../ui/inspect/use-inspection.ts";
import { useArchetypeRecovery } from "./queries.ts";

const TITLE = "Recovered archetypes";

/** `confusion` is by actual class and then by predicted class. */
function Recovery({ classes, confusion }: { classes: string[]; confusion: number[][] }) {
  const sizes = confusion.map(sum);
  const [all, correct] = [sum(sizes), sum(confusion.map((row, at) => row[at]))];
  const commonestMistake = (mistakes: number[]): string => {
    const count = Math.max(...mistakes);
    return count > 0 ? `${classes[mistakes.indexOf(count)]} (${formatCount(count)})` : "–";
  };
  return (
    <>
      <p>
        <strong>
          Recovered {percent(correct / all)} of {counted(all, "tested entity", "tested entities")}.
        </strong>{" "}
        Guessing the commonest gets {percent(Math.max(...sizes) / all)}.
      </p>
      <DataTable
        label={TITLE}
        flush
        rows={confusion}
        columns={[
          { header: "Archetype", rowHeader: true, cell: (_, at) => classes[at] },
          {
            header: "Recovered",
            numeric: true,
            cell: (counts, at) => `${formatCount(counts[at])} of ${formatCount(sizes[at])}`,
          },
          { header: "Mostly mistaken for", cell: (counts, at) => commonestMistake(counts.with(at, 0)) },
        ]}
      />
    </>
  );
}

/** For a run whose target is the archetype, with no injected fault. */
export function ArchetypesOfRun({ inspected }: { inspected: Inspected }) {
  const { data, error } = useInspection(inspected, "performance");
  return (
    <Card title={TITLE} about={`By ${inspected.id}, on entities that it did not train on.`}>
      {data?.confusion ? (
        <Recovery classes={inspected.result.classes} confusion={data.confusion} />
      ) : (
        <Waiting error={error}>Counting…</Waiting>
      )}
    </Card>
  );
}

export function ArchetypesOfSeparateRun({ text }: { text: string }) {
  const { data, error } = useArchetypeRecovery(text);
  return (
    <Card
      title={TITLE}
      about="By a separate logistic regression with no planted fault, on entities that it did not train on."
    >
      {data === null ? (
        <Note>There is only one archetype.</Note>
      ) : data?.confusion ? (
        <Recovery classes={data.classes} confusion={data.confusion} />
      ) : (
        <Waiting error={error}>Telling the archetypes apart…</Waiting>
      )}
    </Card>
  );
}
