import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { coreService } from "../../../workers/browser/client.ts";
import type { RunResult } from "../../automl/result.ts";
import type { InspectionView, ViewDetail, ViewName } from "../../workbench/services/inspection-service.ts";
import { runNumberOf } from "../result/run-key.ts";
import type { OpenTable } from "../store/workspace.ts";

/** A scored row of the last run's leaderboard. */
export interface Inspected {
  table: OpenTable;
  result: RunResult;
  id: string;
}

let lastRequestId = 0;

/** Queries the table's worker, and cancels the work once no component is waiting for it. */
export function useInspection<Name extends ViewName>(
  { table, result, id }: Inspected,
  name: Name,
  detail?: ViewDetail<Name>,
) {
  return useQuery({
    queryKey: ["table", table.id, "inspection", runNumberOf(result), id, name, detail],
    queryFn: ({ signal }) => {
      const [service, requestId] = [coreService(table.worker, "inspection"), ++lastRequestId];
      // A closed worker has nothing left to cancel.
      signal.addEventListener("abort", () => service.cancel(requestId).catch(() => {}));
      return service.view(requestId, id, name, detail) as Promise<InspectionView<Name>>;
    },
    placeholderData: keepPreviousData,
  });
}
