import type { EndedRun } from "../store/run.ts";

export function KeepModelsCard(_props: { ended: EndedRun }) {
  return null;
}
