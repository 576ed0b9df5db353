import { lazyWithRetry } from "../../../ui/controls/lazy-with-retry.tsx";
import type { EndedRun } from "../../../ui/store/run.ts";
import { WithModel } from "./with-model.tsx";

const ModelHypotheses = lazyWithRetry(async () => (await import("./model-hypotheses.tsx")).ModelHypotheses);

export function HypothesesCard({ ended }: { ended: EndedRun }) {
  return (
    <WithModel>
      <ModelHypotheses ended={ended} />
    </WithModel>
  );
}
