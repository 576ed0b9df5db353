import type { ReactNode } from "react";
import type { LeaderboardRow, PlanSummary, SpecSummary } from "../../automl/result.ts";
import { counted } from "../../format/index.ts";
import { Options } from "../controls/choices.tsx";
import { Explain } from "../controls/explain.tsx";
import { Icon } from "../controls/icon.tsx";
import { Card, Scroller } from "../controls/surfaces.tsx";
import { useApp } from "../store/app.ts";
import { useCatalogue } from "../store/queries.ts";
import type { EndedRun } from "../store/run.ts";
import { type BoardColumn, optionalColumns, sortRows, standardColumns } from "./board-columns.ts";
import { BoardRow, PendingRow } from "./board-row.tsx";

const BY_NAME = "model name";

interface Sort {
  key: string;
  isReversed: boolean;
}

const setAdded = (added: string[]): void => useApp.setState({ leaderboardColumns: added });
const setSort = (sort: Sort): void => useApp.setState({ leaderboardSort: sort });

interface SortableHeaderProps extends Pick<BoardColumn, "heading" | "note" | "about" | "higherIsBetter"> {
  sortKey: string;
  sort: Sort;
}

function SortableHeader({ heading, note, about, higherIsBetter, sortKey, sort }: SortableHeaderProps) {
  const isSorted = sort.key === sortKey;
  const order = higherIsBetter === sort.isReversed ? "ascending" : "descending";
  return (
    <th className={sortKey === BY_NAME ? undefined : "number"} aria-sort={isSorted ? order : undefined}>
      <button
        type="button"
        className="sort"
        onClick={() => setSort({ key: sortKey, isReversed: isSorted && !sort.isReversed })}
      >
        <span>
          {isSorted && <Icon name="chevron" />}
          {heading}
        </span>
        {note && <small>{note}</small>}
      </button>
      {about && <Explain term={heading} about={about} />}
    </th>
  );
}

interface Props {
  plan: PlanSummary;
  rows: LeaderboardRow[];
  /** While the run goes on: every model in it. */
  entries?: SpecSummary[];
  ended?: EndedRun;
  children: ReactNode;
}

export function LeaderboardCard({ plan, rows, entries = [], ended, children }: Props) {
  const metrics = useCatalogue().data?.metrics ?? [];
  const added = useApp((state) => state.leaderboardColumns);
  const chosenSort = useApp((state) => state.leaderboardSort);
  const optional = optionalColumns(plan, rows, metrics);
  const extra = added.flatMap((key) => optional.filter((column) => column.key === key));
  const columns = [...standardColumns(plan, rows, metrics), ...extra];
  const isValid = chosenSort?.key === BY_NAME || columns.some(({ key }) => key === chosenSort?.key);
  const sort = chosenSort && isValid ? chosenSort : { key: plan.metric, isReversed: false };
  const ranked = sortRows(rows, columns[0]);
  const sorted = sortRows(
    ranked,
    columns.find(({ key }) => key === sort.key),
    sort.isReversed,
  );
  const done = new Set(rows.map(({ id }) => id));

  const picker = (
    <>
      {extra.map(({ key, heading }) => (
        <button
          key={key}
          type="button"
          className="chip"
          aria-label={`Hide ${heading}`}
          onClick={() => setAdded(added.filter((each) => each !== key))}
        >
          {heading}
          <Icon name="close" />
        </button>
      ))}
      <select
        aria-label="Show another figure"
        value=""
        onChange={({ target }) => setAdded([...added, target.value])}
      >
        <option value="">Show another figure…</option>
        <Options
          options={optional
            .filter(({ key }) => !added.includes(key))
            .map(({ key, heading }) => [key, heading])}
        />
      </select>
    </>
  );
  const about = `Mean ± spread over ${counted(plan.validation.folds, "fold")} of the training rows. Single models are ranked before tuning.`;
  return (
    <Card title="All models" about={about} actions={picker}>
      <Scroller className="flush">
        <table aria-label="Leaderboard" className="board">
          <thead>
            <tr>
              <th className="rank">#</th>
              <SortableHeader
                heading="Model"
                about="A way of learning from a table. Press a name to read how it works."
                higherIsBetter={false}
                sortKey={BY_NAME}
                sort={sort}
              />
              {columns.map(({ key, ...column }) => (
                <SortableHeader key={key} {...column} sortKey={key} sort={sort} />
              ))}
            </tr>
          </thead>
          <tbody>
            {sorted.map((row) => (
              <BoardRow
                key={row.id}
                row={row}
                rank={ranked.indexOf(row) + 1}
                columns={columns}
                ended={ended}
              />
            ))}
            {entries
              .filter(({ id }) => !done.has(id))
              .map(({ id }) => (
                <PendingRow key={id} id={id} span={columns.length} />
              ))}
          </tbody>
        </table>
      </Scroller>
      {children}
    </Card>
  );
}
