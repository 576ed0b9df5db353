import { later } from "../controls/later.tsx";
import type { EndedRun } from "../store/run.ts";
import { WithModel } from "./with-model.tsx";

const ModelHypotheses = later(async () => (await import("./model-hypotheses.tsx")).ModelHypotheses);

export function HypothesesCard({ ended }: { ended: EndedRun }) {
  return (
    <WithModel>
      <ModelHypotheses ended={ended} />
    </WithModel>
  );
}
