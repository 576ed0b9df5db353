import { type Diagnosis, KIND_TITLES } from "../../../automl/diagnosis.ts";
import { Card } from "../../../ui/controls/surfaces.tsx";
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
        <div>
          <dt>Planted</dt>
          <dd>
            <strong>{planted ? KIND_TITLES[planted.fault] : "No fault"}.</strong> {planted?.how}
          </dd>
        </div>
        {planted && (
          <div>
            <dt>Diagnosis</dt>
            {match ? (
              <dd>
                <strong>Found.</strong> {match.evidence} <SeverityBadge severity={match.severity} />
              </dd>
            ) : (
              <dd>
                <strong>Not found.</strong>{" "}
                {check?.outcome === "found" ? "Only in other columns." : check?.summary}
              </dd>
            )}
          </div>
        )}
        <div>
          <dt>{planted ? "Also reported" : "Diagnosis"}</dt>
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
