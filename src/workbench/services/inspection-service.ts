import { dependenceOf } from "../../analysis/inspection/dependence.ts";
import { importanceOf } from "../../analysis/inspection/importance.ts";
import { type InspectedModel, inspectedModelOf } from "../../analysis/inspection/inspected-model.ts";
import { learningCurveOf } from "../../analysis/inspection/learning-curve.ts";
import { overviewOf } from "../../analysis/inspection/overview.ts";
import { performanceOf } from "../../analysis/inspection/performance.ts";
import { structureOf } from "../../analysis/inspection/structure.ts";
import { scoresBySubgroup } from "../../analysis/inspection/subgroup-scores.ts";
import { explainRow, whatIfForm } from "../../analysis/inspection/what-if.ts";
import { worstRowsOf } from "../../analysis/inspection/worst-rows.ts";
import { ContextService } from "./context.ts";

const VIEWS = {
  overview: overviewOf,
  performance: performanceOf,
  worstRows: worstRowsOf,
  subgroups: scoresBySubgroup,
  learningCurve: learningCurveOf,
  importance: importanceOf,
  dependence: dependenceOf,
  structure: structureOf,
  form: whatIfForm,
  explanation: explainRow,
};

export type ViewName = keyof typeof VIEWS;
/** What a view needs besides the leaderboard row. */
export type ViewDetail<Name extends ViewName> = Parameters<(typeof VIEWS)[Name]>[2];
export type InspectionView<Name extends ViewName> = Awaited<ReturnType<(typeof VIEWS)[Name]>>;

/** Computes the Inspect screen's views for the rows of the last run's leaderboard. */
export class InspectionService extends ContextService {
  /** The caller chooses `requestId`, and cancels by it. */
  view(requestId: number, id: string, name: ViewName, detail: unknown): Promise<unknown> {
    const compute = VIEWS[name] as (model: InspectedModel, signal: AbortSignal, detail: unknown) => unknown;
    return this.cancellable(
      async (signal) => compute(inspectedModelOf(await this.context.lastRun(), id), signal, detail),
      requestId,
    );
  }
}
