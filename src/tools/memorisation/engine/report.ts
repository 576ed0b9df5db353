import { facts, heading, list, paragraph, section, table } from "../../../export/document/document.ts";
import { toMarkdown } from "../../../export/document/markdown.ts";
import { percent } from "../../../format/numbers.ts";
import { counted } from "../../../format/text.ts";
import {
  CHECK_NAMES,
  CHECKS,
  type CheckResults,
  type CheckSettings,
  formatSmallP,
  NEGATIVE_CAVEAT,
  overallVerdict,
  REWRITTEN_CAVEAT,
  VERDICT_LABELS,
} from "./checks.ts";

export interface ReportSubject {
  model: string;
  settings: CheckSettings;
  findings: CheckResults;
}

const HEADER = ["Test", "Verdict", "Exact", "Queries", "Chance", "p", "Mean edit distance"];

export function memorisationReport(
  fileName: string,
  source: { isRaw: boolean; rows: number },
  { model, settings, findings }: ReportSubject,
): string {
  const done = CHECK_NAMES.flatMap((name) =>
    findings[name] ? [{ ...CHECKS[name], ...findings[name] }] : [],
  );
  const scores = done.flatMap(({ title, verdict, score }) => {
    if (!verdict || !score) return [];
    const { hits, queries, chance, pValue, meanDistance } = score;
    return [
      [
        title,
        VERDICT_LABELS[verdict],
        `${hits}`,
        `${queries}`,
        percent(chance),
        formatSmallP(pValue),
        meanDistance.toFixed(1),
      ],
    ];
  });
  const left = CHECK_NAMES.filter((name) => !findings[name]).map((name) => CHECKS[name].title);
  return toMarkdown({
    title: `Memorisation check of ${fileName}`,
    lead: `${overallVerdict(findings)?.sentence ?? "No test has been made."} ${NEGATIVE_CAVEAT}`,
    sections: [
      section("Summary", [
        facts([
          ["Model", `${model}, asked as a ${settings.style} model`],
          ["Seed", String(settings.seed)],
          ["Drawn from", counted(source.rows, "row")],
          ["Not made", left.join(", ")],
        ]),
        !source.isRaw && paragraph(REWRITTEN_CAVEAT),
        table(HEADER, scores),
        paragraph(
          "Chance is the share that copying, counting on and other patterns get right on this table. p is the chance of so many exact answers by guessing, by a one-sided binomial test.",
        ),
      ]),
      section(
        "Checks",
        done.flatMap(({ title, about, summary, remarks }) => [
          heading(title),
          paragraph(`${about} ${summary}`),
          list(remarks),
        ]),
      ),
    ],
  });
}
