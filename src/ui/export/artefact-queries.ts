import { useMutation, useQuery } from "@tanstack/react-query";
import { partOf } from "../../../workers/browser/client.ts";
import type { CardNotes } from "../../export/card/fields.ts";
import { reportProblem } from "../store/problem.ts";
import { queryClient } from "../store/queries.ts";
import type { EndedRun } from "../store/run.ts";

export const serviceOf = ({ workspace }: EndedRun) => partOf(workspace.table.worker, "artefacts");

/** A run's exact duration tells it from the table's other runs. */
const keyOf = ({ workspace, result }: EndedRun, ...rest: string[]) => [
  ...["table", workspace.table.id, "artefacts", result.seconds],
  ...rest,
];

export function useArtefactList(ended: EndedRun) {
  return useQuery({ queryKey: keyOf(ended, "list"), queryFn: () => serviceOf(ended).list() });
}

export function usePreview(ended: EndedRun, name: string) {
  return useQuery({ queryKey: keyOf(ended, "preview", name), queryFn: () => serviceOf(ended).preview(name) });
}

export function useCardNotes(ended: EndedRun) {
  return useQuery({ queryKey: keyOf(ended, "notes"), queryFn: () => serviceOf(ended).notes() });
}

export function useSaveNotes(ended: EndedRun) {
  return useMutation({
    mutationFn: (notes: CardNotes) => {
      queryClient.setQueryData(keyOf(ended, "notes"), notes);
      return serviceOf(ended).saveNotes(notes);
    },
    onSuccess: () => queryClient.invalidateQueries({ queryKey: keyOf(ended, "preview") }),
    onError: (error) => reportProblem("The model card could not be saved", error),
  });
}
