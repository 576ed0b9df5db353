// The main thread's side of the workers. It imports only their types, so the page stays light.
import { proxy, wrap } from "comlink";
import { holdUpdates } from "../../src/browser/work-lock.ts";
import type { LinkService } from "../../src/storage/link/service.ts";
import type { ExperimentsService } from "../../src/storage/service.ts";
import type { Course } from "../../src/tools/lessons/engine/course.ts";
import type { Parts } from "../../src/workbench/services/parts.ts";
import type { TableService } from "../../src/workbench/services/table-service.ts";
import { carryInputErrors } from "../errors.ts";
import type { FoldersService } from "./folders.worker.ts";
import type { ModelService } from "./model.worker.ts";
import type { RemoteService } from "./remote.worker.ts";
import type { SimulatorService } from "./simulator.worker.ts";

/** A service's methods as promises. Callbacks may be passed as they are. */
export type Client<Service> = {
  [Name in keyof Service]: Service[Name] extends (...args: infer Args) => infer Result
    ? (...args: Args) => Promise<Awaited<Result>>
    : never;
} & {
  /** Ends the worker, whatever it is doing. Calls still waiting reject with an AbortError. */
  close(): void;
};

carryInputErrors();

/** Without this, awaiting a client would take it for a promise. */
const isMethodName = (name: string | symbol): name is string =>
  typeof name === "string" && name !== "then" && name !== "toJSON";

export function connect<Service>(worker: Worker): Client<Service> {
  const remote = wrap<Record<string, (...args: unknown[]) => unknown>>(worker);
  const waiting = new Set<(reason: Error) => void>();
  let ended: Error | undefined;
  const end = (reason: Error): void => {
    ended ??= reason;
    worker.terminate();
    for (const reject of waiting) reject(ended);
  };
  worker.addEventListener("error", (event) =>
    end(new Error(`A background worker stopped: ${event.message ?? "it could not be loaded."}`)),
  );
  const call = (name: string, args: unknown[]): Promise<unknown> =>
    new Promise((resolve, reject) => {
      if (ended) throw ended;
      waiting.add(reject);
      remote[name](...args.map((arg) => (typeof arg === "function" ? proxy(arg) : arg)))
        .then(resolve, reject)
        .finally(() => waiting.delete(reject));
    });
  const close = (): void => end(new DOMException("The work was cancelled.", "AbortError"));
  return new Proxy({} as Client<Service>, {
    get: (_target, name) => {
      if (!isMethodName(name)) return undefined;
      return name === "close" ? close : (...args: unknown[]) => holdUpdates(call(name, args));
    },
  });
}

/** Each table gets a worker of its own: closing it cancels the reading, and the table already open is untouched. */
export function startTableWorker(): Client<TableService> {
  return connect(new Worker(new URL("./table.worker.ts", import.meta.url), { type: "module" }));
}

/** One of a table worker's further services. */
export function partOf<Name extends keyof Parts>(
  worker: Client<TableService>,
  name: Name,
): Omit<Client<Parts[Name]>, "close"> {
  return new Proxy({} as Client<Parts[Name]>, {
    get: (_target, method) =>
      isMethodName(method) ? (...args: unknown[]) => worker.callPart(name, method, ...args) : undefined,
  });
}

export function startModelWorker(): Client<ModelService> {
  return connect(new Worker(new URL("./model.worker.ts", import.meta.url), { type: "module" }));
}

export function startExperimentsWorker(): Client<ExperimentsService> {
  return connect(new Worker(new URL("./experiments.worker.ts", import.meta.url), { type: "module" }));
}

export function startRemoteWorker(): Client<RemoteService> {
  return connect(new Worker(new URL("./remote.worker.ts", import.meta.url), { type: "module" }));
}

export function startLinkWorker(): Client<LinkService> {
  return connect(new Worker(new URL("./link.worker.ts", import.meta.url), { type: "module" }));
}

export function startFoldersWorker(): Client<FoldersService> {
  return connect(new Worker(new URL("./folders.worker.ts", import.meta.url), { type: "module" }));
}

export function startLessonsWorker(): Client<Course> {
  return connect(new Worker(new URL("./lessons.worker.ts", import.meta.url), { type: "module" }));
}

export function startSimulatorWorker(): Client<SimulatorService> {
  return connect(new Worker(new URL("./simulator.worker.ts", import.meta.url), { type: "module" }));
}

/** Ends a worker once it has answered. */
export async function askOnce<Worker extends { close(): void }, Answer>(
  worker: Worker,
  ask: (worker: Worker) => Promise<Answer>,
): Promise<Answer> {
  try {
    return await ask(worker);
  } finally {
    worker.close();
  }
}
