import type { Ties } from "../../automl/result.ts";
import { describeTie } from "../../automl/tie-label.ts";
import { counted, formatP } from "../../format/index.ts";
import { Button } from "../controls/button.tsx";
import { DataTable } from "../controls/data-table.tsx";
import { Note } from "../controls/notices.tsx";
import { SettingLink } from "../controls/setting-link.tsx";
import { Disclosure } from "../controls/surfaces.tsx";
import { useCatalogue } from "../store/queries.ts";
import { rerunWith } from "../store/rerun.ts";
import type { EndedRun } from "../store/run.ts";
import { configure } from "../store/setup.ts";

const MAX_FOLDS = 100;

function summarize({ best, rows, simplest, level, tooFewFolds }: Ties): string {
  if (tooFewFolds) return "Too few folds to tell";
  const tied = rows.filter((row) => row.tied).length;
  if (rows.every((row) => row.adjusted <= level)) return `${best} is reliably ahead of every other row.`;
  if (tied === 0) return `No row is tied with ${best}.`;
  return `The folds cannot tell ${counted(tied, "model")} from ${best}. The simplest is ${simplest}.`;
}

/** Repeated cross-validation ignores groups and time order, so those schemes get more folds instead. */
function MoreFolds({ ended }: { ended: EndedRun }) {
  const { scheme, group, time } = ended.result.validation;
  const { folds, repeats } = ended.workspace.config;
  const canRepeat = group === undefined && time === undefined;
  const isRepeated = scheme === "repeated";
  const changes = canRepeat
    ? ({ validation: "repeated", repeats: isRepeated ? repeats * 2 : repeats } as const)
    : { folds: Math.min(MAX_FOLDS, folds * 2) };
  return (
    <Button
      label={canRepeat && !isRepeated ? "Use repeated cross-validation" : "Double the folds"}
      onClick={() => rerunWith(ended, () => configure(changes))}
    />
  );
}

export function TiesCard({ ended }: { ended: EndedRun }) {
  const { ties } = ended.result;
  const tests = useCatalogue().data?.tieTests;
  if (!ties) return null;
  const test = tests?.find(({ name }) => name === ties.test)?.label ?? ties.test;
  return (
    <>
      {ties.tooFewFolds && (
        <Note tone="suggestion" action={<MoreFolds ended={ended} />}>
          {ties.tooFewFolds}
        </Note>
      )}
      <div className="disclosures">
        <Disclosure title="Ties" about={summarize(ties)}>
          <p className="hint">
            Each row against {ties.best}, by the {test} at the {ties.level} level, with Holm's correction.
            Ties end at the first row that is worse, or too far behind.{" "}
            <SettingLink setting="tieTest" label="Change the test" />
          </p>
          <DataTable
            label="Ties"
            rows={ties.rows}
            columns={[
              { header: "Model", cell: (row) => row.id },
              { header: "p", numeric: true, cell: (row) => formatP(row.p) },
              { header: "Corrected p", numeric: true, cell: (row) => formatP(row.adjusted) },
              { header: "Finding", cell: (row) => describeTie(row, ties) },
            ]}
          />
        </Disclosure>
      </div>
    </>
  );
}
