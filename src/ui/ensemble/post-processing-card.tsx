import type { Best, RunResult } from "../../automl/result.ts";
import { describeBounds } from "../../ml/target-bounds.ts";
import { SettingLink } from "../controls/setting-link.tsx";
import { Card, Term } from "../controls/surfaces.tsx";
import { describeThreshold } from "../labels.ts";

export function PostProcessingCard({ best, result }: { best: Best; result: RunResult }) {
  const { calibrated, threshold, averaged, bounds } = best;
  const { task, problem, classes } = result;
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
        {isClassifier ? (
          <Term name="Calibration">
            {calibrated ? "Calibrated on out-of-fold predictions." : "Not calibrated."}
          </Term>
        ) : (
          <Term name="Bounds">
            {limits ? `Predictions stay ${limits}.` : "None: a prediction can be any number."}
          </Term>
        )}
        {problem === "binary" && (
          <Term name="Threshold">
            {threshold === null
              ? "Not tuned: the likelier class is predicted."
              : describeThreshold(threshold, classes)}
          </Term>
        )}
        <Term name="Final training">
          {averaged.length > 0
            ? `In place of one refit, fold models are averaged for ${averaged.join("; ")}.`
            : "Trained once more, with no averaging of fold models."}
        </Term>
      </dl>
    </Card>
  );
}
