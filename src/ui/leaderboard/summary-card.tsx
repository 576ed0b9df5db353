import { Card } from "../controls/surfaces.tsx";
import { LanguageModelCards } from "../controls/tool-cards.tsx";
import type { EndedRun } from "../store/run.ts";

export function SummaryCard({ ended }: { ended: EndedRun }) {
  return (
    <Card title="In plain words">
      <div className="plain-words">
        {ended.result.summary.split("\n\n").map((paragraph) => (
          <p key={paragraph}>{paragraph}</p>
        ))}
      </div>
      <LanguageModelCards slot="runSummary" props={{ ended }} />
    </Card>
  );
}
