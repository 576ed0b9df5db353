import { type Diagnosis, KIND_TITLES } from "../../../automl/diagnosis.ts";
import { Card, Term } from "../../../ui/controls/surfaces.tsx";
import { SeverityBadge } from "../../../ui/diagnosis/severity-badge.tsx";
import { addressOf } from "../../../ui/store/route.ts";
import { compareFaults } from "../engine/comparison.ts";
import type { GroundTruth } from "../engine/output/ground-truth.ts";

export function FaultCard({ truth, result }: { truth: GroundTruth; result: Diagnosis }) {
  const { planted } = truth;
  const { match, check, others } = compareFaults(truth, result);
  return (
    <Card
      title="Planted and diagnosed"
      actions={
        <a className="link" href={addressOf("diagnosis")}>
          Go to Diagnosis
        </a>
      }
    >
      <dl className="terms">
        <Term name="Planted">
          <strong>{planted ? KIND_TITLES[planted.fault] : "No fault"}.</strong> {planted?.how}
        </Term>
        {planted && match && (
          <Term name="Diagnosed">
            <strong>Found.</strong> {match.evidence} <SeverityBadge severity={match.severity} />
          </Term>
        )}
        {planted && !match && (
          <Term name="Diagnosed">
            <strong>Not found.</strong>{" "}
            {check?.outcome === "found" ? "Only in other columns." : check?.summary}
          </Term>
        )}
        <div>
          <dt>{planted ? "Also reported" : "Diagnosed"}</dt>
          <dd className="stack tight">
            {others.length === 0 && "Nothing."}
            {others.map(({ kind, evidence }) => (
              <p key={evidence}>
                <strong>{KIND_TITLES[kind]}.</strong> {evidence}
              </p>
            ))}
          </dd>
        </div>
      </dl>
    </Card>
  );
}
