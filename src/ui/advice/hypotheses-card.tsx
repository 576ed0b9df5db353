import type { EndedRun } from "../store/run.ts";

export function HypothesesCard(_props: { ended: EndedRun }) {
  return null;
}
