import { useId } from "react";
import type { NumberSummary, ValueCount } from "../../data/profile/distribution.ts";
import type { ColumnProfile, TableProfile } from "../../data/profile/index.ts";
import type { ColumnKind, ColumnSchema } from "../../data/table.ts";
import { formatCount, formatDay, formatNumber, percent } from "../../format/index.ts";
import { barChartSpec } from "../charts/bar-chart.tsx";
import { ChartFrame } from "../charts/chart-frame.tsx";
import type { ChartSpec } from "../charts/chart-spec.ts";
import { histogramSpec } from "../charts/histogram.ts";
import { Options, optionsOf } from "../controls/choices.tsx";
import { useColumnSearch } from "../controls/column-search.tsx";
import { usePages } from "../controls/pager.tsx";
import { Term } from "../controls/surfaces.tsx";
import { KIND_LABELS } from "../labels.ts";
import { useApp } from "../store/app.ts";
import { readAgain } from "../store/opening.ts";
import type { OpenTable } from "../store/workspace.ts";

const PAGE_SIZE = 24;
const SHOWN_VALUES = 5;

function Histogram({ numbers, isDate }: { numbers: NumberSummary; isDate: boolean }) {
  const format = isDate ? formatDay : formatNumber;
  const { counts } = numbers.histogram;
  const tallest = Math.max(...counts);
  // A minimum height keeps a non-empty bar visible beside one a thousand times as tall.
  const bars = counts.map((count, at) =>
    count ? `M${at + 0.06} 100v${-Math.max(3, (100 * count) / tallest)}h.88V100z` : "",
  );
  return (
    <div className="histogram">
      <svg viewBox={`0 0 ${counts.length} 100`} preserveAspectRatio="none" role="img" aria-label="Histogram">
        <path d={bars.join("")} />
      </svg>
      <span>{format(numbers.min)}</span>
      <span>{format(numbers.max)}</span>
      {/* Three dates would not fit on one line. */}
      <p>
        {isDate ? "Median " : `Quartiles ${format(numbers.lowerQuartile)} · `}
        <strong>{format(numbers.median)}</strong>
        {!isDate && ` · ${format(numbers.upperQuartile)}`}
      </p>
    </div>
  );
}

function TopValues({ top, rows }: { top: ValueCount[]; rows: number }) {
  return (
    <ul className="top-values">
      {top.slice(0, SHOWN_VALUES).map(({ value, count }) => (
        <li key={value} style={{ backgroundSize: `${(100 * count) / rows}% 100%` }}>
          <span title={value}>{value}</span>
          <span>{formatCount(count)}</span>
        </li>
      ))}
    </ul>
  );
}

function specOf(name: string, { kind, numbers, top }: ColumnProfile): ChartSpec | undefined {
  if (numbers) return histogramSpec(`Histogram of ${name}`, numbers.histogram, kind === "datetime");
  const bars = top?.map(({ value, count }) => ({ name: value, value: count, text: formatCount(count) }));
  return bars?.length ? barChartSpec({ label: `Commonest values of ${name}`, bars }) : undefined;
}

function Profile({ name, profile, rows }: { name: string; profile: ColumnProfile; rows: number }) {
  const { kind, missing, distinct, numbers, top } = profile;
  const facts: [string, string][] = [
    ["Missing", percent(missing / rows)],
    ["Distinct", formatCount(distinct)],
  ];
  if (numbers)
    facts.push(
      ["Skew", formatNumber(Number(numbers.skew.toFixed(2)))],
      ["Outliers", formatCount(numbers.outliers)],
    );
  const spec = specOf(name, profile);
  const body = (
    <>
      {numbers && <Histogram numbers={numbers} isDate={kind === "datetime"} />}
      {top && <TopValues top={top} rows={rows} />}
      {distinct === 0 && <p className="hint">It has no values.</p>}
      <dl className="facts">
        {facts.map(([name, value]) => (
          <Term key={name} name={name}>
            {value}
          </Term>
        ))}
      </dl>
    </>
  );
  return spec ? <ChartFrame spec={spec}>{body}</ChartFrame> : body;
}

interface CardProps {
  table: OpenTable;
  column: ColumnSchema;
  index: number;
  profile?: ColumnProfile;
}

function ColumnCard({ table, column: { name, kind }, index, profile }: CardProps) {
  const nameId = useId();
  const isBusy = useApp(({ activity }) => activity !== undefined);
  const others = table.options.kinds?.filter(({ column }) => column !== name) ?? [];
  const isOverridden = others.length < (table.options.kinds?.length ?? 0);
  const override = (chosen: string): void => {
    const kinds = chosen ? [...others, { column: name, kind: chosen as ColumnKind }] : others;
    // A second reading would cancel the first, and lose its change.
    if (!isBusy) readAgain(table, { ...table.options, kinds });
  };
  return (
    <li className="column-card">
      <div className="column-name">
        <h3 id={nameId} title={name}>
          {name}
        </h3>
        {/* Labelled by position, as the column's name could match any other control's label. */}
        <select
          aria-label={`Kind of column ${index + 1}`}
          aria-describedby={nameId}
          aria-disabled={isBusy}
          value={kind}
          onChange={({ target }) => override(target.value)}
        >
          <Options options={optionsOf(KIND_LABELS)} />
          {isOverridden && <option value="">Detect</option>}
        </select>
      </div>
      {profile ? (
        <Profile name={name} profile={profile} rows={table.rows} />
      ) : (
        <div className="placeholder" />
      )}
    </li>
  );
}

export function ColumnCards({ table, profile }: { table: OpenTable; profile?: TableProfile }) {
  const { matches, searchBox } = useColumnSearch();
  const indices = [...table.columns.keys()].filter((index) => matches(table.columns[index].name));
  const { shown, pager } = usePages(indices, PAGE_SIZE);
  return (
    <section className="stack" data-setting="kinds">
      <div className="card-heading">
        <div>
          <h2>Columns</h2>
          <p className="hint">
            Each small chart shows how common a column's values are. Change a column's kind if it was read
            wrongly.
          </p>
        </div>
        {searchBox}
      </div>
      {indices.length === 0 && <p className="muted">No column has such a name.</p>}
      <ul className="column-cards">
        {shown.map((index) => (
          <ColumnCard
            key={index}
            table={table}
            column={table.columns[index]}
            index={index}
            profile={profile?.columns[index]}
          />
        ))}
      </ul>
      {pager}
    </section>
  );
}
