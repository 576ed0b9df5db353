import type { Workspace } from "../store/table.ts";

export function InspectScreen(_props: { workspace: Workspace }) {
  return null;
}
