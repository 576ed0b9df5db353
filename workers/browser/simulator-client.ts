import { type Client, connect } from "./client.ts";
import type { SimulatorService } from "./simulator-service.ts";

export function startSimulatorWorker(): Client<SimulatorService> {
  return connect(new Worker(new URL("./simulator.worker.ts", import.meta.url), { type: "module" }));
}
