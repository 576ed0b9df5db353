import { Worker } from "node:worker_threads";
import type { Spawn } from "../pool.ts";
import { endpointOf } from "./endpoint.ts";

/** `script` is the built job.worker.ts. */
export function spawnThread(script: URL): Spawn {
  return (onDeath) => {
    const worker = new Worker(script);
    worker.on("error", (error) => onDeath(error.message));
    worker.on("exit", (code) => onDeath(`it exited with code ${code}.`));
    return { endpoint: endpointOf(worker), terminate: () => void worker.terminate() };
  };
}
