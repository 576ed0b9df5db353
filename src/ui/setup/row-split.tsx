import type { PlanSummary } from "../../automl/result.ts";
import { counted, formatCount } from "../../format/index.ts";
import { Stat } from "../controls/surfaces.tsx";

export function RowSplitSummary({ plan: { rows, validation } }: { plan: PlanSummary }) {
  const { folds, testFile } = validation;
  const unused = rows.total - rows.train - (testFile ? 0 : rows.holdout);
  const blanks = `${formatCount(rows.unlabelled)} with a blank target`;
  return (
    <>
      <div className="split" aria-hidden="true">
        <span className="split-train" style={{ flexGrow: rows.train }} />
        <span className="split-holdout" style={{ flexGrow: rows.holdout }} />
        {unused > 0 && <span className="split-unused" style={{ flexGrow: unused }} />}
      </div>
      <dl className="stats split-key">
        <Stat
          label="Training"
          value={formatCount(rows.train)}
          note={`compared on ${counted(folds, "fold")}`}
        />
        <Stat
          label="Holdout"
          value={formatCount(rows.holdout)}
          note={testFile ? "from your test file" : "to test the winner"}
        />
        {unused > 0 && (
          <Stat label="Not used" value={formatCount(unused)} note={rows.unlabelled > 0 && blanks} />
        )}
      </dl>
    </>
  );
}
