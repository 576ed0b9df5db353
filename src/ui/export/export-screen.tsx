import type { Workspace } from "../store/table.ts";

export function ExportScreen(_props: { workspace: Workspace }) {
  return null;
}
