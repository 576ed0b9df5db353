import { startToolWorker } from "../../../../workers/browser/client.ts";
import type { SimulatorService } from "../worker-service.ts";

export const startSimulatorWorker = () => startToolWorker<SimulatorService>("simulator");
