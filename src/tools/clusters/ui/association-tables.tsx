import type { ReactNode } from "react";
import { formatCount, formatNumber, formatP, percent } from "../../../format/numbers.ts";
import type { Corrected, Correction, Tested } from "../../../ml/clusters/association.ts";
import { Scroller } from "../../../ui/controls/surfaces.tsx";
import type { Outcome } from "../engine/associations.ts";
import type { ClusterName } from "../engine/cluster-names.ts";
import type { Exploration } from "../engine/explore.ts";
import { colourOf } from "./cluster-map.tsx";

const LEVEL = 0.05;

const brief = (value: number): string => formatNumber(Number(value.toPrecision(3)));

function TestCells({
  test: { effect, p, adjusted },
  correction,
}: {
  test: Corrected<Tested>;
  correction: Correction;
}) {
  const written = (value: number): string => (Number.isNaN(value) ? "–" : formatP(value));
  const corrected = adjusted[correction];
  return (
    <>
      <td className="number">{brief(effect)}</td>
      <td className="number">{written(p)}</td>
      <td className="number">
        {corrected < LEVEL ? <strong>{written(corrected)}</strong> : written(corrected)}
      </td>
    </>
  );
}

interface TableProps {
  label: string;
  first: string;
  figures: string[];
  /** In a card it reaches the edges; in a fold it does not. */
  isFlush?: boolean;
  children: ReactNode;
}

function TestTable({ label, first, figures, isFlush, children }: TableProps) {
  return (
    <Scroller className={isFlush ? "flush" : undefined}>
      <table aria-label={label}>
        <thead>
          <tr>
            <th scope="col">{first}</th>
            {[...figures, "p", "Corrected p"].map((heading) => (
              <th key={heading} scope="col" className="number">
                {heading}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>{children}</tbody>
      </table>
    </Scroller>
  );
}

interface Props {
  exploration: Exploration;
  outcome: Outcome;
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
  const figures = isNumber ? ["Mean", "Elsewhere", "Cohen's d"] : ["Share", "Elsewhere", "Odds ratio"];
  return (
    <TestTable label="Each cluster against the rest" first="Cluster" figures={["Rows", ...figures]} isFlush>
      {[...exploration.clusters.entries()].map(([at, { size, terms }]) => (
        <tr key={at} className={at === chosen ? "winner" : undefined}>
          <th scope="row" className="roomy">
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
                {names[at]?.name ?? (terms.slice(0, 4).join(", ") || "No telling terms")}
                {names[at] && <small>{terms.slice(0, 4).join(", ")}</small>}
              </span>
            </button>
          </th>
          <td className="number">{formatCount(size)}</td>
          <td className="number">{level(outcome.contrasts[at].inside)}</td>
          <td className="number">{level(outcome.contrasts[at].outside)}</td>
          <TestCells test={outcome.contrasts[at]} correction={correction} />
        </tr>
      ))}
    </TestTable>
  );
}

export function DiagnosticsTable({
  exploration,
  correction,
  chosen,
}: Omit<Props, "outcome"> & { chosen: number }) {
  return (
    <TestTable
      label="The cluster's diagnostics"
      first="Diagnostic"
      figures={["Mean", "Elsewhere", "Cohen's d"]}
    >
      {exploration.diagnostics.map(({ name, contrasts }) => (
        <tr key={name}>
          <th scope="row">{name}</th>
          <td className="number">{brief(contrasts[chosen].inside)}</td>
          <td className="number">{brief(contrasts[chosen].outside)}</td>
          <TestCells test={contrasts[chosen]} correction={correction} />
        </tr>
      ))}
    </TestTable>
  );
}

export function CorrelationsTable({ exploration, outcome, correction }: Props) {
  return (
    <TestTable label="Correlations of the diagnostics" first="Diagnostic" figures={["Correlation"]}>
      {exploration.diagnostics.map(({ name }, at) => (
        <tr key={name}>
          <th scope="row">{name}</th>
          <TestCells test={outcome.correlations[at]} correction={correction} />
        </tr>
      ))}
    </TestTable>
  );
}
