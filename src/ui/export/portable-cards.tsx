import type { EndedRun } from "../store/run.ts";

export function PortableCards(_props: { ended: EndedRun }) {
  return null;
}
