import type { Best, RunResult } from "../../automl/result.ts";
import { describeBounds } from "../../ml/target-bounds.ts";
import { SettingLink } from "../controls/setting-link.tsx";
import { Card } from "../controls/surfaces.tsx";
import { describeThreshold } from "../labels.ts";

export function PostProcessingCard({
  best: { calibrated, threshold, averaged, bounds },
  result: { task, problem, classes },
}: {
  best: Best;
  result: RunResult;
}) {
  const isClassifier = task === "classification";
  const limits = describeBounds(bounds);
  return (
    <Card
      title="The winner's finish"
      about={isClassifier && "Each step is taken only where it helps."}
      actions={
        <SettingLink setting={isClassifier ? "calibrate" : "boundPredictions"} label="Change the finish" />
      }
    >
      <dl className="terms">
        {isClassifier && (
          <div>
            <dt>Calibration</dt>
            <dd>{calibrated ? "Calibrated on out-of-fold predictions." : "Not calibrated."}</dd>
          </div>
        )}
        {!isClassifier && (
          <div>
            <dt>Bounds</dt>
            <dd>{limits ? `Predictions stay ${limits}.` : "None: a prediction can be any number."}</dd>
          </div>
        )}
        {problem === "binary" && (
          <div>
            <dt>Threshold</dt>
            <dd>
              {threshold === null
                ? "Not tuned: the likelier class is predicted."
                : describeThreshold(threshold, classes)}
            </dd>
          </div>
        )}
        <div>
          <dt>Final training</dt>
          <dd>
            {averaged.length > 0
              ? `In place of one refit, fold models are averaged for ${averaged.join("; ")}.`
              : "Trained once more, with no averaging of fold models."}
          </dd>
        </div>
      </dl>
    </Card>
  );
}
