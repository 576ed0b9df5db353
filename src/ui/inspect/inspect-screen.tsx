import "./inspect.css";
import { useState } from "react";
import { formatParams } from "../../ml/search/params.ts";
import { Boundary } from "../controls/boundary.tsx";
import { optionsOf, Segmented } from "../controls/choices.tsx";
import { ExplainModel } from "../controls/explain.tsx";
import { Empty, ScreenHeading } from "../controls/surfaces.tsx";
import { useRun } from "../store/run.ts";
import type { Workspace } from "../store/table.ts";
import { describeThreshold } from "../wording.ts";
import { ColumnEffects } from "./column-effects.tsx";
import { TOPIC_LABELS, useInspected } from "./inspected.ts";
import { FoldBoxes, LearningCard } from "./learning.tsx";
import { PerformanceCards } from "./performance.tsx";
import { Picker } from "./pickers.tsx";
import { StructureCards } from "./structure.tsx";
import { SubgroupCard } from "./subgroups.tsx";
import { type Inspected, runNumberOf, useView } from "./use-view.ts";
import { WhatIfCards } from "./what-if.tsx";
import { WorstRowsCard } from "./worst-rows.tsx";

/** Says how the inspected setting differs from the one that the leaderboard scores. */
function Setting({ inspected }: { inspected: Inspected }) {
  const { best, classes } = inspected.result;
  const overview = useView(inspected, "overview").data;
  const threshold = best?.id === inspected.id ? best.threshold : null;
  const remarks = [
    overview &&
      Object.keys(overview.changed).length > 0 &&
      `At its best setting: ${formatParams(overview.changed)}.`,
    overview?.isCalibrated && "Its probabilities are calibrated.",
    threshold !== null && describeThreshold(threshold, classes),
  ].filter(Boolean);
  return remarks.length > 0 && <p className="hint">{remarks.join(" ")}</p>;
}

function Topics({ inspected }: { inspected: Inspected }) {
  const topic = useInspected((state) => state.topic);
  const [row, setRow] = useState<number>();
  const tryRow = (wanted: number): void => {
    setRow(wanted);
    useInspected.setState({ topic: "what-if" });
    scrollTo(0, 0);
  };
  // A key keeps one model's figures from standing in for another's while those are worked out.
  const key = `${topic} ${inspected.id}`;
  return (
    <>
      <div className="row">
        <Segmented
          label="Topic"
          value={topic}
          options={optionsOf(TOPIC_LABELS)}
          onChange={(chosen) => useInspected.setState({ topic: chosen })}
        />
        <Setting key={inspected.id} inspected={inspected} />
      </div>
      <Boundary key={key} what="This view">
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
      </Boundary>
    </>
  );
}

export function InspectScreen({ workspace: { table } }: { workspace: Workspace }) {
  const { live, ended } = useRun();
  const wanted = useInspected((state) => state.id);
  const result = live ? undefined : ended?.result;
  const ids = result?.leaderboard.filter(({ status }) => status === "ok").map(({ id }) => id) ?? [];
  const id = ids.find((each) => each === wanted) ?? result?.best?.id ?? ids.at(0);
  return (
    <>
      <ScreenHeading
        title="Inspect"
        about="How a model does on training rows that it had not seen. The holdout plays no part."
      >
        {id !== undefined && (
          <div className="row">
            <Picker
              label="Model"
              value={id}
              options={ids.map((each) => [each, each === result?.best?.id ? `${each} (winner)` : each])}
              onChange={(chosen) => useInspected.setState({ id: chosen })}
            />
            <ExplainModel name={id} />
          </div>
        )}
      </ScreenHeading>
      {result && id !== undefined ? (
        <Topics key={runNumberOf(result)} inspected={{ table, result, id }} />
      ) : (
        <Empty
          icon="idea"
          title="No model to inspect"
          about={
            live
              ? "The models appear here when the run ends."
              : "Press Run. Any model with a score can then be opened here."
          }
        />
      )}
    </>
  );
}
