import type { RunExtras } from "../../automl/adviser.ts";
import type { CompletedRun } from "../../automl/completed-run.ts";
import type { Notes } from "../../automl/notes.ts";
import type { Workbench } from "../workbench.ts";

/** What a lazily loaded service in the table's worker may use. */
export interface TableContext {
  workbench: Workbench;
  fileName: string;
  notes: Notes;
  /** Passed to each later run. */
  extras: RunExtras;
  hasRun(): boolean;
  /** The last run that ended. Rejects with an InputError if there is none. */
  lastRun(): Promise<CompletedRun>;
}

/** The base of the services that the table's worker loads on first use. */
export abstract class ContextService {
  protected readonly context: TableContext;
  readonly #controllers = new Map<unknown, AbortController>();

  constructor(context: TableContext) {
    this.context = context;
  }

  /** Makes the `cancellable` call with this key reject. */
  cancel(key?: string | number): void {
    this.#controllers.get(key)?.abort();
  }

  /** Cancels an earlier call with the same key first. */
  protected async cancellable<Result>(
    work: (signal: AbortSignal) => Promise<Result>,
    key?: string | number,
  ): Promise<Result> {
    this.cancel(key);
    const controller = new AbortController();
    this.#controllers.set(key, controller);
    try {
      return await work(controller.signal);
    } finally {
      if (this.#controllers.get(key) === controller) this.#controllers.delete(key);
    }
  }
}

/** What a tool adds to the table's worker. */
export interface TableWorkerTool {
  name: string;
  /** The page calls it through `toolService`. */
  tableService?(): Promise<new (context: TableContext) => object>;
  /** Advises each run that has a language model, in the CLI too. Only the first tool's is used. */
  adviser?: RunExtras["loadAdviser"];
}
