import type { Workspace } from "../store/table.ts";

export function FeaturesScreen(_props: { workspace: Workspace }) {
  return null;
}
