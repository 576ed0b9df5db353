import type { Workspace } from "../store/table.ts";

export function ClustersScreen(_props: { workspace: Workspace }) {
  return null;
}
