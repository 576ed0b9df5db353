import type { EndedRun } from "../store/run.ts";

export function SummaryCard(_props: { ended: EndedRun }) {
  return null;
}
