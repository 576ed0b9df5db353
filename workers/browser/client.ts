// The main thread's side of the workers. It imports only their types, so the page stays light.
import { proxy, wrap } from "comlink";
import { holdUpdates } from "../../src/browser/work-lock.ts";
import type { LinkService } from "../../src/storage/link/service.ts";
import type { ExperimentsService } from "../../src/storage/service.ts";
import type { CoreServices } from "../../src/workbench/services/core-services.ts";
import type { LazyServices } from "../../src/workbench/services/lazy-services.ts";
import type { ModelService } from "../../src/workbench/services/model-service.ts";
import type { RemoteService } from "../../src/workbench/services/remote-service.ts";
import type { TableService } from "../../src/workbench/services/table-service.ts";
import { carryInputErrors } from "../errors.ts";

/** A service's methods as promises. Callbacks may be passed as they are. */
export type Remote<Service> = {
  [Name in keyof Service]: Service[Name] extends (...args: infer Args) => infer Result
    ? (...args: Args) => Promise<Awaited<Result>>
    : never;
};

export type Client<Service> = Remote<Service> & {
  /** Ends the worker, whatever it is doing. Calls still waiting reject with an AbortError. */
  close(): void;
};

carryInputErrors();

function clientOf<Service>(
  close: () => void,
  call: (method: string, args: unknown[]) => Promise<unknown>,
): Client<Service> {
  return new Proxy({} as Client<Service>, {
    get: (_target, name) => {
      // With a `then`, awaiting a client would take it for a promise.
      if (typeof name !== "string" || name === "then" || name === "toJSON") return undefined;
      return name === "close" ? close : (...args: unknown[]) => call(name, args);
    },
  });
}

export function connect<Service>(worker: Worker): Client<Service> {
  const remote = wrap<Record<string, (...args: unknown[]) => unknown>>(worker);
  const pending = new Set<(reason: Error) => void>();
  let endReason: Error | undefined;
  const end = (reason: Error): void => {
    endReason ??= reason;
    worker.terminate();
    for (const reject of pending) reject(endReason);
  };
  worker.addEventListener("error", (event) =>
    end(new Error(`A background worker stopped: ${event.message ?? "it could not be loaded."}`)),
  );
  const call = (name: string, args: unknown[]): Promise<unknown> =>
    new Promise((resolve, reject) => {
      if (endReason) throw endReason;
      pending.add(reject);
      remote[name](...args.map((arg) => (typeof arg === "function" ? proxy(arg) : arg)))
        .then(resolve, reject)
        .finally(() => pending.delete(reject));
    });
  const close = (): void => end(new DOMException("The work was cancelled.", "AbortError"));
  return clientOf(close, (name, args) => holdUpdates(call(name, args)));
}

/** Each table gets a worker of its own: closing it cancels the reading, and the table already open is untouched. */
export function startTableWorker(): Client<TableService> {
  return connect(new Worker(new URL("./table.worker.ts", import.meta.url), { type: "module" }));
}

type ServiceHost = Client<Pick<LazyServices, "callService">>;

/** Closing it closes the whole worker. */
function serviceIn<Service>(worker: ServiceHost, name: string): Client<Service> {
  return clientOf(worker.close, (method, args) => worker.callService(name, method, ...args));
}

/** One of the core's lazily loaded services in a table's worker. */
export const coreService: <Name extends keyof CoreServices>(
  worker: Client<TableService>,
  name: Name,
) => Remote<CoreServices[Name]> = serviceIn;

/** The `tableService` of the tool with this name. */
export const toolService: <Service>(worker: Client<TableService>, tool: string) => Remote<Service> =
  serviceIn;

/** A new worker for the `workerService` of the tool with this name. */
export function startToolWorker<Service>(tool: string): Client<Service> {
  return serviceIn(
    connect(new Worker(new URL("./tool.worker.ts", import.meta.url), { type: "module" })),
    tool,
  );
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
