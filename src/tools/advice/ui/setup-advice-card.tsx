import { lazyWithRetry } from "../../../ui/controls/lazy-with-retry.tsx";
import type { Workspace } from "../../../ui/store/workspace.ts";
import { WithModel } from "./with-model.tsx";

const SuggestedChanges = lazyWithRetry(
  async () => (await import("./suggested-changes.tsx")).SuggestedChanges,
);

export function SetupAdviceCard({ workspace }: { workspace: Workspace }) {
  return (
    <WithModel>
      <SuggestedChanges workspace={workspace} />
    </WithModel>
  );
}
