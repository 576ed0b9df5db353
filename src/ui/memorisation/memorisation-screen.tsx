import type { Workspace } from "../store/table.ts";

export function MemorisationScreen(_props: { workspace: Workspace }) {
  return null;
}
