import { DownloadButton, withoutExtension } from "../../../ui/controls/download-button.tsx";
import { Card } from "../../../ui/controls/surfaces.tsx";
import type { OpenTable } from "../../../ui/store/workspace.ts";
import { NEGATIVE_CAVEAT, overallVerdict } from "../engine/checks.ts";
import { fileReadingOf, memorisationService, useMemorisation } from "./store.ts";

const TITLES = {
  recalled: "The language model has memorised this file",
  none: "No evidence of memorisation",
  unclear: "No verdict",
};

export function OverallVerdictCard({ table }: { table: OpenTable }) {
  const report = useMemorisation((state) => state.report);
  if (!report) return null;
  const overall = overallVerdict(report.results);
  return (
    <Card
      title={TITLES[overall?.verdict ?? "unclear"]}
      about={`Asked as a ${report.settings.style} model, with seed ${report.settings.seed}.`}
      actions={
        <DownloadButton
          label="Download the report"
          fileName={`${withoutExtension(table.file.name)}-memorisation.md`}
          make={() => memorisationService(table).report(fileReadingOf(table), report)}
        />
      }
    >
      <p className="memorisation-verdict">{overall?.sentence ?? "Only the tests give one."}</p>
      <p className="muted">{NEGATIVE_CAVEAT}</p>
    </Card>
  );
}
