import { type Finding, KIND_TITLES } from "../../automl/diagnosis.ts";
import { percent } from "../../format/index.ts";
import { Card } from "../controls/surfaces.tsx";
import type { Topic } from "../inspect/topics.ts";
import type { EndedRun } from "../store/run.ts";
import { viewAddress } from "../store/view-address.ts";
import { useWorkspace } from "../store/workspace.ts";
import { AdviceButton } from "./advice-button.tsx";
import { SeverityBadge } from "./severity-badge.tsx";

const MEANINGS: Record<Finding["kind"], string> = {
  data_leakage: "The score rests on something that the model may not have when it is used.",
  overfitting: "The model has learned the accidents of its training rows.",
  underfitting: "The model has not caught the pattern, or there is little to catch.",
  high_variance: "Other rows would have given quite another score.",
  label_noise: "Some of the answers that the model learns from seem to be wrong.",
  class_imbalance: "A model can score well while it ignores a rare class.",
  feature_redundancy: "Columns that repeat each other cost time, and blur which one matters.",
};

const LEARNING = ["learning", "the learning curve"] as const;
const IMPORTANCE = ["columns", "which columns matter"] as const;

/** The view of the Inspect screen that shows each kind of finding. */
const VIEWS: Record<Finding["kind"], readonly [Topic, what: string]> = {
  data_leakage: IMPORTANCE,
  overfitting: LEARNING,
  underfitting: LEARNING,
  high_variance: ["learning", "the scores on the folds"],
  label_noise: ["mistakes", "the worst-predicted rows"],
  class_imbalance: ["performance", "the confusion matrix"],
  feature_redundancy: IMPORTANCE,
};

interface Props {
  finding: Finding;
  ended: EndedRun;
  /** Only the most severe finding may have the screen's primary button. */
  isFirst: boolean;
}

export function FindingCard({ finding, ended, isFirst }: Props) {
  const { kind, severity, confidence, evidence, advice } = finding;
  const [topic, what] = VIEWS[kind];
  const rating = (
    <>
      <SeverityBadge severity={severity} />
      <span className="hint">Confidence {percent(confidence)}</span>
    </>
  );
  return (
    <Card
      title={KIND_TITLES[kind]}
      about={MEANINGS[kind]}
      actions={rating}
      className={`finding finding-${severity}`}
    >
      <p className="finding-evidence">{evidence}</p>
      <p>
        <a
          className="link"
          href={viewAddress("inspect", topic)}
          onClick={() => useWorkspace.setState({ inspectedRow: undefined })}
        >
          Inspect {what}
        </a>
      </p>
      <h3 className="eyebrow">What to do, best first</h3>
      <ol className="finding-advice">
        {advice.map(({ text, action }, at) => (
          <li key={text}>
            <div className="stack tight">
              <p>{text}</p>
              {action && (
                <AdviceButton
                  ended={ended}
                  action={action}
                  suffix="and run again"
                  isPrimary={isFirst && at === 0 && severity === "high"}
                />
              )}
            </div>
          </li>
        ))}
      </ol>
    </Card>
  );
}
