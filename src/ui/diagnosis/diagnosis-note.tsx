import type { EndedRun } from "../store/run.ts";

export function DiagnosisNote(_props: { ended: EndedRun }) {
  return null;
}
