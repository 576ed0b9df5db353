import "./advice.css";
import { lazyWithRetry } from "../../../ui/controls/lazy-with-retry.tsx";
import { Card } from "../../../ui/controls/surfaces.tsx";
import type { EndedRun } from "../../../ui/store/run.ts";
import { WithModel } from "./with-model.tsx";

const ModelSummary = lazyWithRetry(async () => (await import("./model-summary.tsx")).ModelSummary);

export function SummaryCard({ ended }: { ended: EndedRun }) {
  return (
    <Card title="In plain words">
      <div className="plain-words">
        {ended.result.summary.split("\n\n").map((paragraph) => (
          <p key={paragraph}>{paragraph}</p>
        ))}
      </div>
      <WithModel>
        <ModelSummary ended={ended} />
      </WithModel>
    </Card>
  );
}
