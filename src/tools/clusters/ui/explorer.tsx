import { useEffect, useState } from "react";
import { counted, formatCount, percent, quote } from "../../../format/index.ts";
import { optionsOf, SelectField } from "../../../ui/controls/choices.tsx";
import { DownloadButton, withoutExtension } from "../../../ui/controls/download-button.tsx";
import { Note } from "../../../ui/controls/notices.tsx";
import { Card, Disclosure } from "../../../ui/controls/surfaces.tsx";
import type { Workspace } from "../../../ui/store/workspace.ts";
import type { ClusterName } from "../engine/cluster-names.ts";
import type { Cluster, Exploration } from "../engine/explore.ts";
import type { Correction } from "../engine/hypothesis-tests.ts";
import { ClusterTable, CorrelationsTable, DiagnosticsTable } from "./association-tables.tsx";
import { clustersService } from "./client.ts";
import { ClusterMap } from "./cluster-map.tsx";
import { cancelNaming } from "./naming.ts";
import { NamingCard } from "./naming-card.tsx";
import { useClusters } from "./store.ts";

const CORRECTIONS = optionsOf<Correction>({
  bonferroni: "Bonferroni",
  holm: "Holm",
  "benjamini-hochberg": "Benjamini–Hochberg",
});

function ClusterDetail({ cluster: { terms, typical }, name }: { cluster: Cluster; name?: ClusterName }) {
  return (
    <>
      {name && (
        <p>
          <span className="badge">Model-labelled</span> <strong>{name.name}.</strong> {name.description}
        </p>
      )}
      <ul className="row cluster-terms" aria-label="Top terms">
        {terms.map((term) => (
          <li key={term} className="chip">
            {term}
          </li>
        ))}
      </ul>
      <dl className="terms typical-rows">
        {typical.map(({ row, text }) => (
          <div key={row}>
            <dt>Row {formatCount(row + 1)}</dt>
            <dd dir="auto">{text}</dd>
          </div>
        ))}
      </dl>
    </>
  );
}

function describeRows({ rows: { training, clustered, withoutVector }, points }: Exploration): string {
  const blank =
    withoutVector > 0 ? ` Left out as blank or with no common word: ${counted(withoutVector, "row")}.` : "";
  return `${formatCount(clustered)} of ${counted(training, "training row")} are clustered, and ${formatCount(points.length)} drawn by t-SNE. Long distances mean little.${blank}`;
}

interface Props {
  workspace: Workspace;
  exploration: Exploration;
}

export function Explorer({ workspace: { table, config }, exploration }: Props) {
  const { clusters, outcomes, sources, points, rows, fitted } = exploration;
  const [picked, setPicked] = useState(0);
  const [label, setLabel] = useState<string>();
  const [correction, setCorrection] = useState<Correction>("holm");
  const naming = useClusters((state) =>
    state.naming?.request.clusters === clusters ? state.naming : undefined,
  );
  // Naming clusters that are not on screen would waste tokens.
  useEffect(() => {
    const last = useClusters.getState().naming;
    if (last?.isWaiting && last.request.clusters !== clusters) cancelNaming(table);
  }, [table, clusters]);
  const chosen = picked < clusters.length ? picked : 0;
  const outcome = outcomes.find((each) => each.label === label) ?? outcomes[0];
  const { target, share, group, time } = config;
  const { size } = clusters[chosen];
  const tests = { exploration, outcome, correction };
  return (
    <>
      <div className="pair">
        <Card
          title="Map"
          about={`Each dot is a text, and texts that are alike lie close together. ${describeRows(exploration)}`}
        >
          <ClusterMap points={points} clusters={clusters} chosen={chosen} />
        </Card>
        <Card
          title={`Cluster ${chosen + 1}`}
          about={`${counted(size, "row")} (${percent(size / rows.clustered)}), with its top terms and most typical rows.`}
          actions={
            <SelectField
              label="Show"
              value={String(chosen)}
              options={clusters.map((_, at) => [String(at), `Cluster ${at + 1}`])}
              onChange={(value) => setPicked(Number(value))}
            />
          }
        >
          <ClusterDetail cluster={clusters[chosen]} name={naming?.names[chosen]} />
        </Card>
      </div>
      <Card
        title="Clusters and the target"
        about={`${outcome.label === undefined ? `The mean of ${quote(target)}, by Welch's t-test` : `How often ${quote(target)} is ${quote(outcome.label)}, by Fisher's exact test`}, in each cluster against all the others. Holdout rows are left out. Bold is below 0.05.`}
        actions={
          <>
            {outcomes.length > 1 && (
              <SelectField
                label="Class"
                value={outcome.label}
                options={outcomes.map(({ label: each = "" }) => [each, each])}
                onChange={setLabel}
              />
            )}
            <SelectField
              label="Correction"
              value={correction}
              options={CORRECTIONS}
              onChange={(value = "holm") => setCorrection(value)}
            />
          </>
        }
      >
        {(group ?? time) !== undefined && (
          <Note tone="warning">
            The tests take the rows as independent. Rows that share a group or follow in time are not, so
            these p-values may be too small.
          </Note>
        )}
        <ClusterTable {...tests} names={naming?.names ?? []} chosen={chosen} onChoose={setPicked} />
        <div className="row">
          <DownloadButton
            label="Download each row's cluster"
            fileName={`${withoutExtension(table.file.name)}-clusters.csv`}
            make={() => clustersService(table.worker).rowClusters(fitted)}
          />
        </div>
      </Card>
      <NamingCard
        table={table}
        request={{ sources, clusters, target, share, outcome, correction }}
        naming={naming}
      />
      <div className="disclosures">
        <Disclosure title="Clarity" about={`How clearly the rows of cluster ${chosen + 1} belong to it`}>
          <p className="hint">
            These diagnostics come from the same fit as the clusters, so take the p-values as a description
            only.
          </p>
          <DiagnosticsTable {...tests} chosen={chosen} />
        </Disclosure>
        <Disclosure
          title="Clarity and the target"
          about="Whether the target differs for rows that fit their cluster clearly"
        >
          <CorrelationsTable {...tests} />
        </Disclosure>
      </div>
    </>
  );
}
