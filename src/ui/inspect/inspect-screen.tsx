import "./inspect.css";
import { useState } from "react";
import { formatParams } from "../../ml/search/params.ts";
import { optionsOf, Segmented } from "../controls/choices.tsx";
import { ErrorBoundary } from "../controls/error-boundary.tsx";
import { ExplainModel } from "../controls/explain.tsx";
import { Empty } from "../controls/surfaces.tsx";
import { describeThreshold } from "../labels.ts";
import { ResultScreen, useEndedRun } from "../result/result-screen.tsx";
import { runNumberOf } from "../result/run-key.ts";
import { showView, useViewAddress } from "../store/view-address.ts";
import { useWorkspace, type Workspace } from "../store/workspace.ts";
import { ColumnEffects } from "./column-effects.tsx";
import { FoldBoxes, LearningCard } from "./learning.tsx";
import { PerformanceCards } from "./performance.tsx";
import { Picker } from "./pickers.tsx";
import { StructureCards } from "./structure.tsx";
import { SubgroupCard } from "./subgroups.tsx";
import { TOPIC_LABELS } from "./topics.ts";
import { type Inspected, useInspection } from "./use-inspection.ts";
import { WhatIfCards } from "./what-if.tsx";
import { WorstRowsCard } from "./worst-rows.tsx";

const TOPICS = optionsOf(TOPIC_LABELS);

/** Says how the inspected model differs from the one that the leaderboard scores. */
function Adjustments({ inspected }: { inspected: Inspected }) {
  const { best, classes } = inspected.result;
  const overview = useInspection(inspected, "overview").data;
  const threshold = best?.id === inspected.id ? best.threshold : null;
  const remarks = [
    overview &&
      Object.keys(overview.changed).length > 0 &&
      `With its best parameters: ${formatParams(overview.changed)}.`,
    overview?.isCalibrated && "Its probabilities are calibrated.",
    threshold !== null && describeThreshold(threshold, classes),
  ].filter(Boolean);
  return remarks.length > 0 && <p className="hint">{remarks.join(" ")}</p>;
}

function Topics({ inspected }: { inspected: Inspected }) {
  const topicInUrl = useViewAddress("inspect");
  const [topic] = TOPICS.find(([each]) => each === topicInUrl) ?? TOPICS[0];
  const [row, setRow] = useState<number>();
  const tryRow = (chosen: number): void => {
    setRow(chosen);
    showView("inspect", "what-if");
    scrollTo(0, 0);
  };
  // Remounts the view, so that one model's results are not shown as a placeholder while another's load.
  const key = `${topic} ${inspected.id}`;
  return (
    <>
      <div className="row">
        <Segmented
          label="Topic"
          value={topic}
          options={TOPICS}
          onChange={(chosen) => showView("inspect", chosen)}
        />
        <Adjustments key={inspected.id} inspected={inspected} />
      </div>
      <ErrorBoundary key={key} what="This view">
        {topic === "performance" && <PerformanceCards inspected={inspected} />}
        {topic === "mistakes" && <SubgroupCard inspected={inspected} />}
        {topic === "mistakes" && <WorstRowsCard inspected={inspected} onTry={tryRow} />}
        {topic === "learning" && (
          <div className="pair">
            <FoldBoxes inspected={inspected} />
            <LearningCard inspected={inspected} />
          </div>
        )}
        {topic === "columns" && <ColumnEffects inspected={inspected} />}
        {topic === "structure" && <StructureCards inspected={inspected} />}
        {topic === "what-if" && <WhatIfCards inspected={inspected} row={row} onRow={setRow} />}
      </ErrorBoundary>
    </>
  );
}

export function InspectScreen({ workspace: { table } }: { workspace: Workspace }) {
  const result = useEndedRun()?.result;
  const selectedId = useWorkspace((state) => state.inspectedRow);
  const ids = result?.leaderboard.filter(({ status }) => status === "ok").map(({ id }) => id) ?? [];
  const id = ids.find((each) => each === selectedId) ?? result?.best?.id ?? ids.at(0);
  const picker = id !== undefined && (
    <div className="row">
      <Picker
        label="Model"
        value={id}
        options={ids.map((each) => [each, each === result?.best?.id ? `${each} (winner)` : each])}
        onChange={(chosen) => useWorkspace.setState({ inspectedRow: chosen })}
      />
      <ExplainModel name={id} />
    </div>
  );
  return (
    <ResultScreen
      screen="inspect"
      about="How a model does in cross-validation, and why. The holdout plays no part."
      emptyHint="Any model with a score can be opened here when the run ends."
      picker={picker}
    >
      {result &&
        (id === undefined ? (
          <Empty icon="info" title="No model has a score" about="The run ended before one was trained." />
        ) : (
          <Topics key={runNumberOf(result)} inspected={{ table, result, id }} />
        ))}
    </ResultScreen>
  );
}
