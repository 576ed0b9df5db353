import { type CompletedRun, selectedModelOf } from "../../automl/completed-run.ts";
import { saveableRows } from "../../automl/saveable-rows.ts";
import { derivationObstacles, onnxObstacles, pipelineObstacles } from "./obstacles.ts";

export interface OnnxChoice {
  id: string;
  isWinner: boolean;
  /** Empty if it can be exported. */
  obstacles: string[];
}

/** The winner, then the leaderboard's other rows, which are judged without training them. */
export function onnxChoices(run: CompletedRun): OnnxChoice[] {
  const { result, model } = run;
  const winner =
    model && result.best ? [{ id: result.best.id, isWinner: true, obstacles: onnxObstacles(model) }] : [];
  const derived = derivationObstacles(model?.info.derivation?.features ?? []);
  const others = saveableRows(result)
    .filter(({ id }) => id !== winner[0]?.id)
    .map(({ id }) => {
      const pipelines = selectedModelOf(run, id).members.flatMap(({ spec }) => spec.pipeline ?? []);
      const obstacles = pipelines.flatMap((each) => pipelineObstacles(each.model, each.features));
      return { id, isWinner: false, obstacles: [...new Set([...derived, ...obstacles])] };
    });
  return [...winner, ...others];
}
