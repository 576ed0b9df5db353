import { toolService } from "../../../../workers/browser/client.ts";
import type { OpenTable } from "../../../ui/store/workspace.ts";
import type { ClustersService } from "../service.ts";

export const clustersService = (worker: OpenTable["worker"]) =>
  toolService<ClustersService>(worker, "clusters");
