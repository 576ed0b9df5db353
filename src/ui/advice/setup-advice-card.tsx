import { lazy } from "react";
import type { Workspace } from "../store/table.ts";
import { WithModel } from "./with-model.tsx";

const SuggestedChanges = lazy(async () => ({
  default: (await import("./suggested-changes.tsx")).SuggestedChanges,
}));

export function SetupAdviceCard({ workspace }: { workspace: Workspace }) {
  return (
    <WithModel>
      <SuggestedChanges workspace={workspace} />
    </WithModel>
  );
}
