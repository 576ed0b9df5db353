import { useId } from "react";
import type { Config } from "../../automl/config.ts";
import { formatCount } from "../../format/index.ts";
import type { ColumnDecision } from "../../ml/features/plan.ts";
import { useColumnSearch } from "../controls/column-search.tsx";
import { DataTable } from "../controls/data-table.tsx";
import { Card } from "../controls/surfaces.tsx";
import { KIND_LABELS } from "../labels.ts";
import { configure } from "../store/setup.ts";
import type { Workspace } from "../store/workspace.ts";

const PAGE_SIZE = 25;

/** The user's choice shows at once, without waiting for the engine's plan. */
function isUsed(name: string, { drop, keep, group }: Config, decision?: ColumnDecision): boolean {
  if (name === group || drop.includes(name)) return false;
  return keep.includes(name) || (decision?.used ?? true);
}

function setUsed(name: string, used: boolean, config: Config): void {
  const [drop, keep] = [config.drop, config.keep].map((names) => names.filter((each) => each !== name));
  configure(used ? { drop, keep: [...keep, name] } : { drop: [...drop, name], keep });
}

function describeSteps(
  used: boolean,
  decision: ColumnDecision | undefined,
  view: "forTrees" | "forOthers",
): string {
  return used && decision?.used ? decision[view]?.join(", ") || "as it is" : "–";
}

interface Props {
  workspace: Workspace;
  decisions?: ColumnDecision[];
}

/** Rows come from the table and not from the plan, so a column can be brought back when no plan can be made. */
export function ColumnPlanCard({ workspace: { table, config }, decisions }: Props) {
  const id = useId();
  const { matches, searchBox } = useColumnSearch();
  const byName = new Map(decisions?.map((decision) => [decision.column, decision]));
  const inputs = table.columns
    .map(({ name, kind }, index) => {
      const decision = byName.get(name);
      return { name, kind, index, decision, used: isUsed(name, config, decision) };
    })
    .filter(({ name }) => name !== config.target);
  const usedCount = inputs.filter(({ used }) => used).length;
  return (
    <div data-setting="keep drop">
      <Card
        title="Columns"
        about={`Using ${formatCount(usedCount)} of ${formatCount(inputs.length)}. Leave out any that would not be known when you predict.`}
        actions={searchBox}
      >
        <DataTable
          label="What happens to each column"
          flush
          className="column-plan"
          rows={inputs.filter(({ name }) => matches(name))}
          rowKey={({ index }) => index}
          rowClassName={({ used }) => !used && "left-out"}
          pageSize={PAGE_SIZE}
          columns={[
            {
              header: "Use",
              cell: ({ name, index, used, decision }) => (
                <input
                  type="checkbox"
                  aria-label={`Use column ${index + 1}`}
                  aria-describedby={`${id}-${index}`}
                  checked={used}
                  disabled={decision?.reversible === false}
                  onChange={({ target }) => setUsed(name, target.checked, config)}
                />
              ),
            },
            {
              header: "Column",
              rowHeader: true,
              cell: ({ name, index }) => <span id={`${id}-${index}`}>{name}</span>,
            },
            { header: "Kind", cell: ({ kind }) => KIND_LABELS[kind] },
            { header: "Why", cell: ({ decision }) => decision?.reason },
            {
              header: "For tree models",
              className: "muted",
              cell: ({ used, decision }) => describeSteps(used, decision, "forTrees"),
            },
            {
              header: "For other models",
              className: "muted",
              cell: ({ used, decision }) => describeSteps(used, decision, "forOthers"),
            },
          ]}
        />
      </Card>
    </div>
  );
}
