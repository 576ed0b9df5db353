import { formatCount, formatNumber, formatP, percent } from "../../../format/index.ts";
import { type ColumnDef, DataTable } from "../../../ui/controls/data-table.tsx";
import type { OutcomeTests } from "../engine/associations.ts";
import type { ClusterName } from "../engine/cluster-names.ts";
import type { Exploration } from "../engine/explore.ts";
import type { Corrected, Correction, TestResult } from "../engine/hypothesis-tests.ts";
import { colourOf } from "./cluster-map.tsx";

const ALPHA = 0.05;

const threeDigits = (value: number): string => formatNumber(Number(value.toPrecision(3)));

const pOrDash = (p: number): string => (Number.isNaN(p) ? "–" : formatP(p));

/** A test's effect size, under the header `effect`, and its p-value before and after the correction. */
function testColumns(effect: string, correction: Correction): ColumnDef<Corrected<TestResult>>[] {
  return [
    { header: effect, numeric: true, cell: (test) => threeDigits(test.effect) },
    { header: "p", numeric: true, cell: (test) => pOrDash(test.p) },
    {
      header: "Corrected p",
      numeric: true,
      cell: ({ adjusted: { [correction]: p } }) => (p < ALPHA ? <strong>{pOrDash(p)}</strong> : pOrDash(p)),
    },
  ];
}

interface Props {
  exploration: Exploration;
  outcome: OutcomeTests;
  correction: Correction;
}

interface ClustersProps extends Props {
  names: readonly ClusterName[];
  chosen: number;
  onChoose(cluster: number): void;
}

export function ClusterTable({ exploration, outcome, correction, names, chosen, onChoose }: ClustersProps) {
  const isNumber = outcome.label === undefined;
  const level = (value: number): string =>
    isNumber || Number.isNaN(value) ? formatNumber(value) : percent(value);
  const nameButton = (at: number) => {
    const terms = exploration.clusters[at].terms.slice(0, 4).join(", ");
    return (
      <button
        type="button"
        className="cluster-name"
        aria-pressed={at === chosen}
        onClick={() => onChoose(at)}
      >
        <span className="cluster-number" style={{ borderColor: colourOf(at) }}>
          {at + 1}
        </span>{" "}
        <span>
          {names[at]?.name ?? (terms || "No telling terms")}
          {names[at] && <small>{terms}</small>}
        </span>
      </button>
    );
  };
  return (
    <DataTable
      label="Each cluster against the rest"
      flush
      rows={outcome.contrasts}
      rowClassName={(_, at) => at === chosen && "winner"}
      columns={[
        { header: "Cluster", rowHeader: true, className: "wide-cell", cell: (_, at) => nameButton(at) },
        { header: "Rows", numeric: true, cell: (_, at) => formatCount(exploration.clusters[at].size) },
        { header: isNumber ? "Mean" : "Share", numeric: true, cell: ({ inside }) => level(inside) },
        { header: "Elsewhere", numeric: true, cell: ({ outside }) => level(outside) },
        ...testColumns(isNumber ? "Cohen's d" : "Odds ratio", correction),
      ]}
    />
  );
}

export function DiagnosticsTable({
  exploration,
  correction,
  chosen,
}: Omit<Props, "outcome"> & { chosen: number }) {
  return (
    <DataTable
      label="The cluster's diagnostics"
      rows={exploration.diagnostics.map(({ name, contrasts }) => ({ name, ...contrasts[chosen] }))}
      columns={[
        { header: "Diagnostic", rowHeader: true, cell: ({ name }) => name },
        { header: "Mean", numeric: true, cell: ({ inside }) => threeDigits(inside) },
        { header: "Elsewhere", numeric: true, cell: ({ outside }) => threeDigits(outside) },
        ...testColumns("Cohen's d", correction),
      ]}
    />
  );
}

export function CorrelationsTable({ exploration, outcome, correction }: Props) {
  return (
    <DataTable
      label="Correlations of the diagnostics"
      rows={exploration.diagnostics.map(({ name }, at) => ({ name, ...outcome.correlations[at] }))}
      columns={[
        { header: "Diagnostic", rowHeader: true, cell: ({ name }) => name },
        ...testColumns("Correlation", correction),
      ]}
    />
  );
}
