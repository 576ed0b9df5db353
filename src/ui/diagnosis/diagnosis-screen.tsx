import type { Workspace } from "../store/table.ts";

export function DiagnosisScreen(_props: { workspace: Workspace }) {
  return null;
}
