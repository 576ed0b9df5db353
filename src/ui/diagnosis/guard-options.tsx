import type { Workspace } from "../store/table.ts";

export function GuardOptions(_props: { workspace: Workspace }) {
  return null;
}
