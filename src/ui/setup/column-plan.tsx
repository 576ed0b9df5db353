import { useId } from "react";
import type { Config } from "../../automl/config.ts";
import type { ColumnSchema } from "../../data/table.ts";
import { formatCount } from "../../format/numbers.ts";
import type { ColumnDecision } from "../../ml/features/plan.ts";
import { useColumnSearch, usePages } from "../controls/pager.tsx";
import { Card, Scroller } from "../controls/surfaces.tsx";
import { configure, type Workspace } from "../store/table.ts";
import { KIND_LABELS } from "../wording.ts";

const ROWS_A_PAGE = 25;

/** The user's wish shows at once, without waiting for the engine's plan. */
function isUsed(name: string, { drop, keep, group }: Config, decision?: ColumnDecision): boolean {
  if (name === group || drop.includes(name)) return false;
  return keep.includes(name) || (decision?.used ?? true);
}

function setUsed(name: string, used: boolean, config: Config): void {
  const [drop, keep] = [config.drop, config.keep].map((names) => names.filter((each) => each !== name));
  configure(used ? { drop, keep: [...keep, name] } : { drop: [...drop, name], keep });
}

interface RowProps {
  column: ColumnSchema;
  place: number;
  config: Config;
  decision?: ColumnDecision;
}

function PlanRow({ column: { name, kind }, place, config, decision }: RowProps) {
  const nameId = useId();
  const used = isUsed(name, config, decision);
  const treatment = (steps?: string[]): string =>
    used && decision?.used ? steps?.join(", ") || "as it is" : "–";
  return (
    <tr className={used ? undefined : "left-out"}>
      <td>
        <input
          type="checkbox"
          aria-label={`Use column ${place + 1}`}
          aria-describedby={nameId}
          checked={used}
          disabled={decision?.reversible === false}
          onChange={({ target }) => setUsed(name, target.checked, config)}
        />
      </td>
      <th scope="row" id={nameId}>
        {name}
      </th>
      <td>{KIND_LABELS[kind]}</td>
      <td>{decision?.reason}</td>
      <td className="muted">{treatment(decision?.forTrees)}</td>
      <td className="muted">{treatment(decision?.forOthers)}</td>
    </tr>
  );
}

/** Rows come from the table and not from the plan, so a column can be brought back when no plan can be made. */
export function ColumnPlan({
  workspace: { table, config },
  decisions,
}: {
  workspace: Workspace;
  decisions?: ColumnDecision[];
}) {
  const { matches, searchBox } = useColumnSearch();
  const byName = new Map(decisions?.map((decision) => [decision.column, decision]));
  const inputs = table.columns
    .map((column, place) => ({ column, place }))
    .filter(({ column }) => column.name !== config.target);
  const used = inputs.filter(({ column: { name } }) => isUsed(name, config, byName.get(name))).length;
  const { shown, pager } = usePages(
    inputs.filter(({ column }) => matches(column.name)),
    ROWS_A_PAGE,
  );
  return (
    <div data-setting="keep drop">
      <Card
        title="Columns"
        about={`Using ${formatCount(used)} of ${formatCount(inputs.length)}. Leave out any that would not be known when you predict.`}
        actions={searchBox}
      >
        <Scroller className="flush">
          <table aria-label="What happens to each column" className="column-plan">
            <thead>
              <tr>
                {["Use", "Column", "Kind", "Why", "For tree models", "For other models"].map((heading) => (
                  <th key={heading}>{heading}</th>
                ))}
              </tr>
            </thead>
            <tbody>
              {shown.map(({ column, place }) => (
                <PlanRow key={place} {...{ column, place, config }} decision={byName.get(column.name)} />
              ))}
            </tbody>
          </table>
        </Scroller>
        {pager}
      </Card>
    </div>
  );
}
