// From file://, a worker in WebKit can neither read a Blob nor start another worker. The page can, so it does both on
// the workers' behalf. A nested worker still talks straight to its parent, through a MessageChannel.
import { type PackedFiles, servePackedFiles } from "./runtime.ts";

type RelayRequest = { id: number } & (
  | { type: "read"; blob: Blob }
  | { type: "start"; address: string; parent: MessagePort }
  | { type: "terminate" }
);

/** The bytes that were asked for, or why a read or a nested worker failed. */
type RelayReply = { id: number } & ({ bytes: ArrayBuffer } | { error: string });

const scriptUrl = (source: string): string =>
  URL.createObjectURL(new Blob([source], { type: "text/javascript" }));

export function workersCanReadBlobs(): Promise<boolean> {
  const probe = new Worker(
    scriptUrl(`new Blob(["x"]).text().then(() => postMessage(true), () => postMessage(false))`),
  );
  return new Promise<boolean>((resolve, reject) => {
    probe.onmessage = ({ data }) => resolve(data);
    probe.onerror = reject;
  }).finally(() => probe.terminate());
}

/** The worker's side. It is sent as source text, so it may use nothing from outside itself. */
function connectToRelay(page: MessagePort, parent?: MessagePort): void {
  const listeners = new Map<number, (reply: RelayReply) => void>();
  let lastId = 0;
  page.onmessage = ({ data }: MessageEvent<RelayReply>) => listeners.get(data.id)?.(data);
  const forward = (port: MessagePort, target: EventTarget): void => {
    port.onmessage = ({ data, ports }) =>
      target.dispatchEvent(new MessageEvent("message", { data, ports: [...ports] }));
  };

  Blob.prototype.arrayBuffer = function () {
    const id = ++lastId;
    page.postMessage({ id, type: "read", blob: this } satisfies RelayRequest);
    return new Promise((resolve, reject) =>
      listeners.set(id, (reply) => {
        listeners.delete(id);
        if ("bytes" in reply) resolve(reply.bytes);
        else reject(new DOMException(reply.error, "NotReadableError"));
      }),
    );
  };
  Blob.prototype.text = async function () {
    return new TextDecoder().decode(await this.arrayBuffer());
  };

  // WebKit gives such a worker a database that the page cannot see, so what it stored would be lost without a word.
  IDBFactory.prototype.open = () => {
    throw new Error("this browser cannot store experiments while Tabfit is opened from a file");
  };

  class NestedWorker extends EventTarget {
    readonly #id = ++lastId;
    readonly #port: MessagePort;

    constructor(script: string | URL) {
      super();
      const { port1, port2 } = new MessageChannel();
      this.#port = port1;
      forward(port1, this);
      listeners.set(this.#id, (reply) => {
        if ("error" in reply) this.dispatchEvent(new ErrorEvent("error", { message: reply.error }));
      });
      const request: RelayRequest = { id: this.#id, type: "start", address: String(script), parent: port2 };
      page.postMessage(request, [port2]);
    }

    postMessage(message: unknown, transfer: Transferable[] = []): void {
      this.#port.postMessage(message, transfer);
    }

    terminate(): void {
      listeners.delete(this.#id);
      this.#port.close();
      page.postMessage({ id: this.#id, type: "terminate" } satisfies RelayRequest);
    }
  }
  Object.assign(globalThis, { Worker: NestedWorker });

  if (!parent) return;
  Object.assign(globalThis, { postMessage: parent.postMessage.bind(parent) });
  forward(parent, globalThis);
}

/** The page's side. It takes over `new Worker` from `servePackedFiles`. */
export function relayForWorkers(files: PackedFiles, root: string): void {
  const starter =
    scriptUrl(`addEventListener("message", ({ data: { files, root, script, page, parent } }) => {
    (${servePackedFiles})(files, root);
    (${connectToRelay})(page, parent);
    importScripts(script);
  }, { once: true });`);
  // A worker can load only an address that the page made.
  const scripts = new Map(Array.from(files, ([address, file]) => [address, URL.createObjectURL(file)]));

  class RelayedWorker extends Worker {
    readonly #channel = new MessageChannel();
    readonly #children = new Map<number, Worker>();

    constructor(address: string | URL, _options?: WorkerOptions, parent?: MessagePort) {
      const script = scripts.get(String(address));
      if (!script) throw new Error("The single file leaves this part of Tabfit out.");
      super(starter);
      const { port1, port2: page } = this.#channel;
      port1.onmessage = ({ data }) => this.#answer(data);
      this.postMessage({ files, root, script, page, parent }, parent ? [page, parent] : [page]);
    }

    override terminate(): void {
      super.terminate();
      this.#channel.port1.close();
      for (const child of this.#children.values()) child.terminate();
    }

    #answer(request: RelayRequest): void {
      const { id } = request;
      const { port1 } = this.#channel;
      const fail = ({ message }: { message?: string }): void =>
        port1.postMessage({ id, error: message ?? "it could not be loaded." } satisfies RelayReply);
      if (request.type === "read") {
        request.blob
          .arrayBuffer()
          .then((bytes) => port1.postMessage({ id, bytes } satisfies RelayReply, [bytes]), fail);
      } else if (request.type === "start") {
        const child = new RelayedWorker(request.address, undefined, request.parent);
        child.onerror = fail;
        this.#children.set(id, child);
      } else {
        this.#children.get(id)?.terminate();
        this.#children.delete(id);
      }
    }
  }
  globalThis.Worker = RelayedWorker;
}
