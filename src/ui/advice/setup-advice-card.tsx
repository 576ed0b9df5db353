import type { Workspace } from "../store/table.ts";

export function SetupAdviceCard(_props: { workspace: Workspace }) {
  return null;
}
