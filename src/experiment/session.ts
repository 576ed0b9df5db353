import { InputError, quote } from "../data/input-error.ts";
import type { ReadOptions } from "../data/read-options.ts";
import { type LoadedTable, readTable } from "../data/read-table.ts";
import type { TableSource } from "../data/readers/open.ts";
import { type Notice, schemaOf, type Table } from "../data/table.ts";
import { ByteCache } from "../ml/evaluation/byte-cache.ts";
import type { JobResult } from "../ml/evaluation/job.ts";
import { type Config, type ConfigInput, parseConfig } from "./config.ts";
import type { Suggestion } from "./design/cautions.ts";
import { type Design, designRun } from "./design/index.ts";
import type { Listener } from "./events.ts";
import type { Executor } from "./executor.ts";
import type { TrainedModel } from "./model-file.ts";
import { writeOutOfFold } from "./prediction/out-of-fold.ts";
import { Reporter } from "./reporter.ts";
import type { Entry, Plan, RunResult } from "./result.ts";
import { type RunOutcome, runDesign } from "./run.ts";
import { VERSION } from "./version.ts";

/** What a run would do, for showing before it starts. */
export interface Setup {
  plan: Plan;
  entries: Entry[];
  notices: Notice[];
  suggestions: Suggestion[];
}

export interface RunControl {
  executor: Executor;
  /** The user's own holdout. */
  testSource?: TableSource;
  onEvent?: Listener;
  signal?: AbortSignal;
  /** Words a notice as a warning. The CLI adds the flag that settles it. */
  explain?: (notice: Notice) => string;
}

export interface FinishedRun {
  result: RunResult;
  /** Absent when the run was cancelled. */
  model?: TrainedModel;
  /** A leaderboard row's predictions for the rows it was tested on. */
  outOfFold(id: string, format: string): Promise<Blob>;
}

const MEMO_BYTES = 512 * 2 ** 20;

/** One open table, and what earlier runs on it have already worked out. */
export class Session {
  readonly table: Table;
  readonly #read: ReadOptions;
  readonly #readNotices: Notice[];
  readonly #memo = new ByteCache<JobResult>(MEMO_BYTES);
  readonly #looks = new Map<string, Set<string>>();

  /** `read` is what the table was read with. */
  constructor({ table, notices }: LoadedTable, read: ReadOptions) {
    this.table = table;
    this.#read = read;
    this.#readNotices = notices;
  }

  async setup(given: ConfigInput, testSource?: TableSource): Promise<Setup> {
    const { plan, contenders, notices, suggestions } = await this.#design(parseConfig(given), testSource);
    return { plan, entries: contenders.map(({ entry }) => entry), notices, suggestions };
  }

  /** Resolves when the run finishes or is cancelled; rejects with an InputError if the set-up is wrong. */
  async run(
    given: ConfigInput,
    { executor, testSource, onEvent = () => {}, signal, explain = ({ message }) => message }: RunControl,
  ): Promise<FinishedRun> {
    const config = parseConfig(given);
    const reporter = new Reporter(onEvent);
    reporter.begin("prepare", "Splitting the rows and planning the columns.");
    const design = await this.#design(config, testSource);
    for (const notice of [...this.#readNotices, ...design.notices, ...design.suggestions])
      reporter.warn(explain(notice));
    const machinery = {
      executor,
      memo: this.#memo,
      reporter,
      signal: signal ?? new AbortController().signal,
    };
    const outcome = await runDesign(design, machinery, (holdout, winner) => this.#countLook(holdout, winner));
    return {
      result: outcome.result,
      model: this.#modelOf(outcome, design),
      outOfFold: async (id, format) => {
        const standing = outcome.board.find(({ row }) => row.id === id && row.status === "ok");
        if (!standing) throw new InputError(`No model called ${quote(id)} has a score on this leaderboard.`);
        return writeOutOfFold(standing, design, format);
      },
    };
  }

  async #design(config: Config, testSource: TableSource | undefined): Promise<Design> {
    if (!testSource) return designRun(this.table, config);
    const { table, notices } = await readTable(
      testSource,
      { missing: this.#read.missing },
      { schema: this.table.columns.map(schemaOf) },
    );
    const design = designRun(this.table, config, table);
    design.notices.push(...notices.map(({ message }) => ({ message: `In the test file: ${message}` })));
    return design;
  }

  #countLook(holdout: string, winner: string): number {
    const winners = this.#looks.get(holdout) ?? new Set();
    this.#looks.set(holdout, winners.add(winner));
    return winners.size;
  }

  #modelOf({ fitted, result }: RunOutcome, { usable, contenders }: Design): TrainedModel | undefined {
    const { best, task, target, classes, metric, holdout, verdict } = result;
    if (!fitted || !best) return undefined;
    const used = new Set(fitted.features.columns.map(({ name }) => name));
    const columns = this.table.columns.filter(({ name }) => used.has(name)).map(schemaOf);
    const mostRows = contenders.find(({ entry }) => entry.id === best.id)?.pipeline?.mostRows ?? Infinity;
    const facts = { task, target, classes, columns, missing: this.#read.missing, metric, holdout, verdict };
    return {
      fitted,
      info: {
        model: best.model,
        params: best.params,
        ...facts,
        trainedRows: Math.min(usable.length, mostRows),
        tabfit: VERSION,
      },
    };
  }
}
