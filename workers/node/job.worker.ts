import { parentPort } from "node:worker_threads";
import { expose } from "comlink";
import { JobService } from "../../src/workbench/services/job-service.ts";
import { endpointOf } from "./endpoint.ts";

if (parentPort) expose(new JobService(), endpointOf(parentPort));
