import { type CSSProperties, type ReactNode, useId } from "react";
import { formatCount, formatNumber, formatPercent, quote } from "../../format/index.ts";
import type { ClassCurves, OperatingPoint } from "../../ml/insight/curves.ts";
import { taskOf } from "../../ml/target.ts";
import { ChartFrame } from "../charts/chart-frame.tsx";
import { confusionMatrixSpec } from "../charts/confusion-matrix.ts";
import { Button } from "../controls/button.tsx";
import { Card, Scroller, Stat } from "../controls/surfaces.tsx";

interface Counts {
  classes: readonly string[];
  counts: number[][];
}

const MAX_CLASSES = 15;

const sum = (counts: readonly number[]): number => counts.reduce((a, b) => a + b, 0);

/** Shaded by each cell's share of its actual class. */
function Matrix({ label, classes, counts }: Counts & { label: string }) {
  const indices = [...classes.keys()];
  return (
    <ChartFrame spec={confusionMatrixSpec(label, classes, counts)}>
      <Scroller>
        <table aria-label={label} className="confusion">
          <thead>
            <tr>
              <td />
              {indices.map((at) => (
                <th key={at} scope="col" title={classes[at]}>
                  <small>predicted</small>
                  {classes[at]}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {indices.map((actual) => (
              <tr key={actual}>
                <th scope="row" title={classes[actual]}>
                  <small>actually</small>
                  {classes[actual]}
                </th>
                {indices.map((predicted) => {
                  const count = counts[actual][predicted];
                  return (
                    <td
                      key={predicted}
                      className={actual === predicted ? "right" : "wrong"}
                      style={{ "--share": Math.sqrt(count / (sum(counts[actual]) || 1)) } as CSSProperties}
                    >
                      {formatCount(count)}
                    </td>
                  );
                })}
              </tr>
            ))}
          </tbody>
        </table>
      </Scroller>
    </ChartFrame>
  );
}

function mergeRareClasses({ classes, counts }: Counts): Counts {
  if (classes.length <= MAX_CLASSES) return { classes, counts };
  const ranked = [...classes.keys()].sort((a, b) => sum(counts[b]) - sum(counts[a]));
  const [common, rare] = [ranked.slice(0, MAX_CLASSES - 1), ranked.slice(MAX_CLASSES - 1)];
  const groups = [...common.map((label) => [label]), rare];
  return {
    classes: [...common.map((label) => classes[label]), `${rare.length} others`],
    counts: groups.map((actual) =>
      groups.map((predicted) => sum(actual.flatMap((row) => predicted.map((column) => counts[row][column])))),
    ),
  };
}

export function ConfusionCard(all: Counts) {
  const joined = all.classes.length > MAX_CLASSES ? " The rarest classes are counted as one." : "";
  return (
    <Card
      title="Confusion matrix"
      about={`Each line shows what one class's rows were taken for: the diagonal is right, the rest are mix-ups.${joined}`}
    >
      <Matrix label="Confusion matrix" {...mergeRareClasses(all)} />
    </Card>
  );
}

interface ThresholdProps {
  classes: readonly string[];
  curves: ClassCurves;
  cut: OperatingPoint;
  /** The threshold that the model itself uses. */
  modelThreshold: number;
  onChange(threshold: number): void;
  children: ReactNode;
}

export function ThresholdCard({ classes, curves, cut, modelThreshold, onChange, children }: ThresholdProps) {
  const id = useId();
  const { label, positives, negatives, cuts } = curves;
  const { threshold, truePositives, falsePositives } = cut;
  const isBinary = taskOf(classes.length) === "binary";
  const title = isBinary ? "Confusion matrix" : "One class against the rest";
  const trueNegatives = negatives - falsePositives;
  return (
    <Card
      title={title}
      about={`A row counts as ${quote(classes[label])} above the threshold: lower it to miss fewer, at the price of more false alarms.`}
      actions={!isBinary && children}
    >
      <Matrix
        label={title}
        classes={[isBinary ? classes[0] : "another", classes[label]]}
        counts={[
          [trueNegatives, falsePositives],
          [positives - truePositives, truePositives],
        ]}
      />
      <div className="threshold">
        <label htmlFor={id}>Threshold</label>
        <input
          id={id}
          type="range"
          max={cuts.length - 1}
          value={cuts.indexOf(cut)}
          aria-valuetext={formatNumber(threshold)}
          onChange={({ target }) => onChange(cuts[target.valueAsNumber].threshold)}
        />
        <strong className="tabular-nums">{formatNumber(threshold)}</strong>
        <Button
          label="Reset"
          aria-disabled={threshold === modelThreshold}
          onClick={() => onChange(modelThreshold)}
        />
      </div>
      <dl className="stats tabular-nums">
        <Stat label="Precision" value={formatPercent(truePositives / (truePositives + falsePositives))} />
        <Stat label="Recall" value={formatPercent(truePositives / positives)} />
        <Stat
          label="F1"
          value={formatPercent((2 * truePositives) / (positives + truePositives + falsePositives))}
        />
        <Stat
          label="Accuracy"
          value={formatPercent((truePositives + trueNegatives) / (positives + negatives))}
        />
      </dl>
    </Card>
  );
}
