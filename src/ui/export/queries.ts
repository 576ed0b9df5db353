import { useMutation, useQuery } from "@tanstack/react-query";
import { coreService } from "../../../workers/browser/client.ts";
import type { CardNotes } from "../../export/card/fields.ts";
import { runKey } from "../result/run-key.ts";
import { reportProblem } from "../store/problem.ts";
import { queryClient } from "../store/queries.ts";
import type { EndedRun } from "../store/run.ts";

export const artefactsOf = ({ workspace }: EndedRun) => coreService(workspace.table.worker, "artefacts");

export function useArtefactList(ended: EndedRun) {
  return useQuery({ queryKey: runKey(ended, "list"), queryFn: () => artefactsOf(ended).list() });
}

export function useArtefactPreview(ended: EndedRun, name: string) {
  return useQuery({
    queryKey: runKey(ended, "preview", name),
    queryFn: () => artefactsOf(ended).preview(name),
  });
}

export function useCardNotes(ended: EndedRun) {
  return useQuery({ queryKey: runKey(ended, "notes"), queryFn: () => artefactsOf(ended).notes() });
}

export function useSaveNotes(ended: EndedRun) {
  return useMutation({
    mutationFn: (notes: CardNotes) => {
      queryClient.setQueryData(runKey(ended, "notes"), notes);
      return artefactsOf(ended).saveNotes(notes);
    },
    onSuccess: () => queryClient.invalidateQueries({ queryKey: runKey(ended, "preview") }),
    onError: (error) => reportProblem("The model card could not be saved", error),
  });
}

export const portableOf = ({ workspace }: EndedRun) => coreService(workspace.table.worker, "portable");

/** What of a run can go to ONNX and to Python. */
export function usePortableOutline(ended: EndedRun) {
  return useQuery({ queryKey: runKey(ended, "portable"), queryFn: () => portableOf(ended).outline() });
}
