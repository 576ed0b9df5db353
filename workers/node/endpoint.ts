import type { MessagePort, Worker } from "node:worker_threads";
import type { Endpoint } from "comlink";
import adapter from "comlink/dist/umd/node-adapter.js";

// The adapter's CommonJS build exports the function itself, which its typings describe as a default export.
export const endpointOf = adapter as unknown as (port: MessagePort | Worker) => Endpoint;
