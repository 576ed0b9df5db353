import { useQuery } from "@tanstack/react-query";
import { coreService } from "../../../workers/browser/client.ts";
import { runKey } from "../result/run-key.ts";
import type { EndedRun } from "../store/run.ts";

export const portableOf = ({ workspace }: EndedRun) => coreService(workspace.table.worker, "portable");

/** What of a run can go to ONNX and to Python. */
export function usePortableOutline(ended: EndedRun) {
  return useQuery({ queryKey: runKey(ended, "portable"), queryFn: () => portableOf(ended).outline() });
}
