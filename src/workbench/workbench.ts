import { diagnose, guardAgainstLeakage } from "../analysis/diagnosis/index.ts";
import { adviserFor, type RunExtras } from "../automl/adviser.ts";
import type { CompletedRun } from "../automl/completed-run.ts";
import { type Config, type ConfigInput, parseConfig } from "../automl/config.ts";
import type { Listener } from "../automl/events.ts";
import type { Backend, JobStore } from "../automl/execution/evaluator.ts";
import type { Executor } from "../automl/execution/executor.ts";
import { Reporter } from "../automl/execution/reporter.ts";
import type { FeatureSearchReport } from "../automl/features/report.ts";
import { summarizeSpec } from "../automl/model-spec.ts";
import { planRun, type RunPlan } from "../automl/plan/index.ts";
import { outlineSearch, type SearchOutline } from "../automl/plan/searches.ts";
import { readTestFile } from "../automl/plan/test-file.ts";
import type { Suggestion } from "../automl/plan/warnings.ts";
import type { PlanSummary, RunResult, SpecSummary } from "../automl/result.ts";
import { announcePlan, completeRun, factsOf, trainModels } from "../automl/run.ts";
import { Clock } from "../automl/schedule/clock.ts";
import { MEMO_BYTES } from "../automl/schedule/memory.ts";
import type { ReadOptions } from "../data/read-options.ts";
import type { LoadedTable } from "../data/read-table.ts";
import type { DataSource } from "../data/readers/open.ts";
import type { Notice, Table } from "../data/table.ts";
import { ByteCache } from "../ml/evaluation/byte-cache.ts";
import type { JobResult } from "../ml/evaluation/job.ts";
import type { TrainedModel } from "../model/file/index.ts";

/** What a run would do, for showing before it starts. */
export interface Setup {
  plan: PlanSummary;
  entries: SpecSummary[];
  searches: SearchOutline[];
  notices: Notice[];
  suggestions: Suggestion[];
}

export interface RunInputs {
  /** The user's own holdout. */
  testSource?: DataSource;
  /** A saved model that is kept unless this run finds a better one. */
  benchmark?: TrainedModel;
  /** A second table, for features that summarise its rows. */
  related?: Table;
}

interface RunControl extends RunInputs, RunExtras {
  executor: Executor;
  /** Job results that outlast this workbench. */
  store?: JobStore;
  /** The `performance.now()` time from which a budget counts, if that is before this call. */
  startedAt?: number;
  onEvent?: Listener;
  signal?: AbortSignal;
  /** Formats a notice as a warning. The CLI adds the flag that resolves it. */
  explain?: (notice: Notice) => string;
}

/** A test file shares the table's missing markers and tidying, unless it has its own. The rest is detected anew. */
export function testReadOptions({ missing, tidy }: ReadOptions, own?: ReadOptions): ReadOptions {
  return { missing, tidy, ...own };
}

/** The search's calls to the language model count among the run's. */
function withEngineering(result: RunResult, engineering: FeatureSearchReport): RunResult {
  const llm = { ...result.llm };
  for (const count of ["calls", "promptTokens", "completionTokens", "totalTokens"] as const)
    llm[count] += engineering.usage?.[count] ?? 0;
  return { ...result, engineering, llm };
}

/** One open table, and what its earlier runs have cached. */
export class Workbench {
  readonly table: Table;
  readonly #read: ReadOptions;
  readonly #readNotices: Notice[];
  readonly #memo = new ByteCache<JobResult>(MEMO_BYTES);
  /** The winners scored on each holdout. Pass it on when the same file is read again. */
  readonly looks: Map<string, Set<string>>;

  /** `read` is what the table was read with. */
  constructor({ table, notices }: LoadedTable, read: ReadOptions, looks = new Map<string, Set<string>>()) {
    this.looks = looks;
    this.table = table;
    this.#read = read;
    this.#readNotices = notices;
  }

  async setup(given: ConfigInput, inputs: RunInputs = {}): Promise<Setup> {
    const plan = await this.#plan(this.#configure(given), inputs);
    const { summary, specs, notices, suggestions } = plan;
    const searches = specs.filter(({ pipeline }) => pipeline).map((spec) => outlineSearch(spec, plan));
    return { plan: summary, entries: specs.map(summarizeSpec), searches, notices, suggestions };
  }

  /** Resolves when the run finishes or is cancelled; rejects with an InputError if the set-up is wrong. */
  async run(given: ConfigInput, control: RunControl): Promise<CompletedRun> {
    const {
      executor,
      onEvent = () => {},
      signal = new AbortController().signal,
      explain = ({ message }) => message,
    } = control;
    const config = { ...this.#configure(given), jobs: executor.size };
    const clock =
      config.budget === undefined
        ? undefined
        : new Clock(config.budget, executor.size, control.startedAt ?? performance.now());
    try {
      const reporter = new Reporter(onEvent, clock);
      reporter.begin("prepare", "Splitting the rows and planning the columns.");
      const { plan, engineering } = await this.#planWithFeatures(config, control, reporter, signal);
      for (const notice of [...this.#readNotices, ...plan.notices, ...plan.suggestions])
        reporter.warn(explain(notice), { column: notice.column, setting: notice.setting });
      if (executor.shortage)
        reporter.warn(explain({ message: executor.shortage, setting: "jobs" }), { setting: "jobs" });
      announcePlan(plan, reporter);

      const adviser = await adviserFor({ plan, reporter, signal, clock }, control);
      const trained = await trainModels(plan, {
        backend: { executor, memo: this.#memo, store: control.store },
        reporter,
        signal,
        clock,
        adviser,
        checkLeakage: guardAgainstLeakage,
        countLook: (holdout, winner) => this.#countLook(holdout, winner),
      });
      const facts = factsOf(trained, diagnose(trained, reporter, signal));
      if (trained.model && !control.explainsOnRequest) await adviser?.explain(facts);
      const run = completeRun(trained, facts, reporter, adviser?.report(facts.tuning));
      if (run.model) this.#memo.endGeneration();
      return engineering ? { ...run, result: withEngineering(run.result, engineering) } : run;
    } finally {
      clock?.stop();
    }
  }

  /** A plan without a run, and the cache of fits with which to restore a stored run. It trains nothing. */
  async prepare(given: ConfigInput, inputs: RunInputs): Promise<Pick<Backend, "memo"> & { plan: RunPlan }> {
    return { plan: await this.#plan(this.#configure(given), inputs), memo: this.#memo };
  }

  /** The plan with the features that a search adds, if one is asked for. The search's code loads only then. */
  async #planWithFeatures(
    config: Config,
    control: RunControl,
    reporter: Reporter,
    signal: AbortSignal,
  ): Promise<{ plan: RunPlan; engineering?: FeatureSearchReport }> {
    const plan = await this.#plan(config, control);
    if (!config.engineer) return { plan };
    const { searchFeatures, withFeatures } = await import("../automl/features/search.ts");
    const { languageModel } = control;
    try {
      const engineering = await searchFeatures(plan, {
        languageModel,
        signal,
        onStep: (step) => reporter.note(step),
      });
      for (const warning of engineering.warnings) reporter.warn(warning);
      reporter.note(engineering.summary);
      return { plan: await this.#plan(withFeatures(config, engineering.features), control), engineering };
    } catch (error) {
      // The run then ends as any cancelled one does.
      if (signal.aborted) return { plan };
      throw error;
    }
  }

  #configure(given: ConfigInput): Config {
    return { ...parseConfig(given), read: this.#read };
  }

  async #plan(config: Config, { testSource, benchmark, related }: RunInputs): Promise<RunPlan> {
    const read = testReadOptions(this.#read, config.testRead);
    const test = testSource && (await readTestFile(testSource, read, this.table));
    const plan = planRun(this.table, config, { testTable: test?.table, benchmark, related });
    const needed = plan.holdout.testTable?.columns.map(({ name }) => name) ?? [];
    return { ...plan, notices: [...plan.notices, ...(test?.noticesOn(needed) ?? [])] };
  }

  #countLook(holdout: string, winner: string): number {
    const winners = this.looks.get(holdout) ?? new Set();
    this.looks.set(holdout, winners.add(winner));
    return winners.size;
  }
}
