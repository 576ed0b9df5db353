// The order of a run: compare, try the portfolio, tune, blend, choose, score once on the holdout, refit.

import { diagnose, guardAgainstLeakage } from "../analysis/diagnosis/index.ts";
import { formatSeconds } from "../format/durations.ts";
import { formatCount } from "../format/numbers.ts";
import { counted } from "../format/text.ts";
import { sum } from "../math/statistics.ts";
import type { TrainedModel } from "../model/file/index.ts";
import { adviserFor, type RunExtras } from "./adviser.ts";
import { RunRecord } from "./completed-run.ts";
import { Evaluator, type RunContext, workOf } from "./execution/evaluator.ts";
import { unusedReport } from "./llm-report.ts";
import type { RunPlan } from "./plan/index.ts";
import { outlineSearch } from "./plan/searches.ts";
import type { RunResult } from "./result.ts";
import { compareContenders } from "./stages/compare.ts";
import { type Conclusion, type CountLook, conclude } from "./stages/conclude.ts";
import { planPortfolio, tryPortfolio } from "./stages/portfolio.ts";
import { RefitPlan } from "./stages/refit.ts";
import { Findings } from "./stages/report.ts";
import { scoreSavedBenchmark } from "./stages/saved-benchmark.ts";
import { selectRows } from "./stages/select.ts";
import { TimeKeeper } from "./stages/time-reserve.ts";
import { tune } from "./stages/tune.ts";
import { summarize } from "./summary.ts";

export interface RunOutcome {
  result: RunResult;
  record: RunRecord;
  /** Absent when the run was cancelled. */
  model?: TrainedModel;
}

/** Before the finalists are known, a contender from the costlier half stands in for them. */
function expectWork({ plan, reporter }: Evaluator): void {
  const { specs, folds, config } = plan;
  const typical = (works: number[]): number =>
    works.toSorted((a, b) => a - b)[Math.floor(works.length * 0.75)];
  const works = specs.map((spec) => workOf({ spec }, folds));
  const searches = specs.map((spec) => outlineSearch(spec, plan));
  reporter.expect("compare", sum(works));
  reporter.expect("portfolio", sum(planPortfolio(specs, plan).map(({ work }) => work)));
  if (config.tune)
    reporter.expect(
      "tune",
      Math.min(config.topK, specs.length - 1) *
        typical(searches.map(({ trials, trialSeconds }) => trials * trialSeconds)),
    );
  reporter.expect("holdout", (typical(works) / folds.length) * (config.ensemble ? 12 : 3));
}

export async function runDesign(
  plan: RunPlan,
  machinery: RunContext,
  countLook: CountLook,
  extras: RunExtras = {},
): Promise<RunOutcome> {
  const { reporter, signal, clock } = machinery;
  const { summary, specs, config } = plan;
  const evaluator = new Evaluator(plan, machinery);
  const used = summary.columns.filter((column) => column.used).length;
  const message = `Learning from ${counted(used, "column")} in ${counted(summary.rows.train, "row")}; ${formatCount(summary.rows.holdout)} more are the holdout.`;
  reporter.emit({ type: "plan", plan: summary, entries: specs.map(({ entry }) => entry), message });
  if (clock) reporter.warn("Under a time budget, the result depends on this computer's speed.");
  expectWork(evaluator);

  const adviser = await adviserFor(evaluator, extras);
  const findings = new Findings(plan);
  const training = new RefitPlan(plan);
  const keeper = clock && new TimeKeeper(findings, training, evaluator, clock);
  const onResult = (): void => keeper?.update();
  const conclusion: Conclusion = {
    ensemble: null,
    benchmark: null,
    best: null,
    holdout: null,
    verdict: null,
  };
  try {
    await guardAgainstLeakage(evaluator);
    await scoreSavedBenchmark(findings, evaluator);
    await compareContenders(evaluator, findings.board, onResult);
    await tryPortfolio(findings.onBoard, findings.presets, evaluator, onResult);
    findings.reconsider();
    const { onBoard, triedPresets: presets, board, studies } = findings;
    await tune(
      {
        onBoard,
        presets,
        selection: selectRows(board, plan),
        priorityOf: (id) => findings.priorityOf(id),
        onRound: onResult,
        proposeSpaces: async (rows) =>
          config.proposeSpaces
            ? adviser?.proposeSpaces(
                rows,
                board.map(({ row }) => row),
              )
            : undefined,
      },
      studies,
      evaluator,
    );
    await conclude({ findings, training, evaluator, countLook, keeper }, conclusion);
  } catch (error) {
    if (!signal.aborted) throw error;
  }

  const { model, ...settled } = conclusion;
  const status = model ? "finished" : "cancelled";
  const report = findings.report();
  const record = new RunRecord(plan, findings, machinery);
  const diagnosed = diagnose(record, settled.holdout, evaluator);
  const { made, reused } = evaluator.fits;
  const facts = {
    ...summary,
    status,
    ...report,
    ...settled,
    ...diagnosed,
    fits: { made, reused },
    budget: config.budget ?? null,
  } as const;
  if (model && !extras.explainsOnRequest) await adviser?.explain(facts);
  const llm = adviser?.report(report.tuning) ?? unusedReport();
  const effort = `${counted(made, "fit")}${reused > 0 ? ` made, ${formatCount(reused)} reused` : ""}`;
  reporter.emit({
    type: "end",
    status,
    message: `${model ? "Finished in" : "Cancelled after"} ${formatSeconds(reporter.seconds)} (${effort}).`,
  });
  const { seconds, notices } = reporter;
  const result: RunResult = {
    ...facts,
    summary: summarize(facts),
    llm,
    seconds,
    warnings: notices.map((notice) => notice.message),
    notices,
  };
  return { result, record, model };
}
