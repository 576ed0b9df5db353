import { useState } from "react";
import type { TreeSummary } from "../../analysis/inspection/structure.ts";
import type { PlanSummary } from "../../automl/result.ts";
import {
  formatAlike,
  formatCount,
  formatNumber,
  formatScore,
  formatSigned,
  percent,
  quote,
} from "../../format/index.ts";
import type { CoefficientSummary } from "../../ml/insight/coefficients.ts";
import type { TreeNode } from "../../ml/insight/tree-outline.ts";
import { ChartButton } from "../charts/chart-frame.tsx";
import { signedBarsSpec } from "../charts/signed-bars.tsx";
import { DataTable } from "../controls/data-table.tsx";
import { usePages } from "../controls/pager.tsx";
import { Card, Empty, Scroller, Waiting } from "../controls/surfaces.tsx";
import { ClassPicker } from "./pickers.tsx";
import { type Inspected, useInspection } from "./use-inspection.ts";

const PAGE_SIZE = 12;

function describePrediction({ value, label }: TreeNode, { task, classes }: PlanSummary): string {
  if (task === "regression") return formatNumber(value);
  // A surrogate tree for two classes predicts the positive class's probability.
  return `${percent(value)} ${quote(classes[label ?? 1])}`;
}

function Branch({ node, plan, reply }: { node: TreeNode; plan: PlanSummary; reply?: "yes" | "no" }) {
  const { split, share, continues } = node;
  const answer = describePrediction(node, plan);
  return (
    <li className="branch">
      {reply && <span className="branch-reply">{reply}</span>}
      <div className={split ? "tree-node" : "tree-node tree-leaf"}>
        <strong>{split ? `${split.column} ${split.test}?` : answer}</strong>
        <small>
          {percent(share)} of rows{split ? `: ${answer}` : continues && ", splits further"}
        </small>
      </div>
      {split && (
        <ul>
          <Branch node={split.yes} plan={plan} reply="yes" />
          <Branch node={split.no} plan={plan} reply="no" />
        </ul>
      )}
    </li>
  );
}

function TreeCard({ tree: { root, fidelity }, plan }: { tree: TreeSummary; plan: PlanSummary }) {
  const reading = "Answer the questions in turn to reach";
  const agreement = (share: number): string =>
    plan.problem === "multiclass"
      ? `Agrees on ${percent(share)} of rows`
      : `R² against the model ${formatScore(share)}`;
  return (
    <Card
      title={fidelity === undefined ? "The top of its tree" : "A small tree that imitates it"}
      about={
        fidelity === undefined
          ? `${reading} a group of one fold's training rows, and what they were.`
          : `${reading} what the model usually predicts for such rows; this is a sketch, not the model itself.`
      }
      actions={fidelity !== undefined && <span className="badge">{agreement(fidelity)}</span>}
    >
      <Scroller>
        <ul className="tree" aria-label="Tree">
          <Branch node={root} plan={plan} />
        </ul>
      </Scroller>
    </Card>
  );
}

interface WeightsCardProps {
  weights: CoefficientSummary;
  plan: PlanSummary;
}

function WeightsCard({ weights: { outputs, isDirect, features }, plan }: WeightsCardProps) {
  const [output, setOutput] = useState(0);
  const { label, intercept, weights } = outputs[output];
  const { shown, pager } = usePages(weights, PAGE_SIZE);
  const format = formatAlike(weights.map(({ weight }) => weight));
  const bars = shown.map(({ feature, weight }) => ({
    name: feature,
    value: weight,
    text: formatSigned(weight, format),
  }));
  const hasUnits = weights.some(({ perUnit }) => perUnit !== null);
  const raised = label === null ? "the prediction" : `the chance of ${quote(plan.classes[label])}`;
  return (
    <Card
      title="Weights"
      about={`A bar to the right raises ${raised}; weights are on the prepared features, so scaled ones can be compared.`}
      actions={
        <>
          <ClassPicker
            classes={outputs.map((each) => plan.classes[each.label ?? 0])}
            label={output}
            onChange={setOutput}
          />
          <ChartButton spec={signedBarsSpec({ label: "Weights", axis: "Weight", bars })} />
        </>
      }
    >
      <DataTable
        label="Weights"
        flush
        rows={shown}
        columns={[
          {
            header: "Feature",
            rowHeader: true,
            className: "clipped",
            tooltip: ({ feature }) => feature,
            cell: ({ feature }) => feature,
          },
          { header: "Weight", numeric: true, cell: ({ weight }) => formatSigned(weight, format) },
          {
            className: "weight-bar",
            cell: ({ weight }) => (
              <span
                className={weight < 0 ? "lowers" : "raises"}
                style={{ width: `${50 * Math.abs(weight / (weights[0].weight || 1))}%` }}
              />
            ),
          },
          hasUnits && {
            header: "For one unit of the column",
            numeric: true,
            cell: ({ perUnit }) => (perUnit === null ? "–" : formatSigned(perUnit)),
          },
        ]}
      />
      {pager}
      <p className="hint">
        The weighted features and a constant of {formatNumber(intercept)} add up to{" "}
        {isDirect ? "the prediction" : `a score that rises with ${raised}`}.
        {weights.length < features && ` These are the largest of ${formatCount(features)} weights.`}
      </p>
    </Card>
  );
}

export function StructureCards({ inspected }: { inspected: Inspected }) {
  const { data, error } = useInspection(inspected, "structure");
  if (!data) return <Waiting error={error}>Opening the model…</Waiting>;
  const { tree, weights } = data;
  if (!tree && !weights)
    return (
      <Empty
        icon="info"
        title="Nothing to draw"
        about="It gives much the same answer, whatever the columns hold."
      />
    );
  return (
    <>
      {weights && <WeightsCard weights={weights} plan={inspected.result} />}
      {tree && <TreeCard tree={tree} plan={inspected.result} />}
    </>
  );
}
