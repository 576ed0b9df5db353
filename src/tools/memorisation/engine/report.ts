import { facts, heading, list, paragraph, section, table } from "../../../export/document/document.ts";
import { toMarkdown } from "../../../export/document/markdown.ts";
import { counted, percent } from "../../../format/index.ts";
import {
  CHECK_NAMES,
  CHECKS,
  type CheckResult,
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
  results: CheckResults;
}

const HEADER = ["Test", "Verdict", "Exact", "Queries", "Chance", "p", "Mean edit distance"];

function scoreCells({ hits, queries, chance, pValue, meanDistance }: Required<CheckResult>["score"]) {
  return [`${hits}`, `${queries}`, percent(chance), formatSmallP(pValue), meanDistance.toFixed(1)];
}

export function memorisationReport(
  fileName: string,
  source: { isRaw: boolean; rows: number },
  { model, settings, results }: ReportSubject,
): string {
  const done = CHECK_NAMES.flatMap((name) => (results[name] ? [{ ...CHECKS[name], ...results[name] }] : []));
  const scores = done.flatMap(({ title, verdict, score }) =>
    verdict && score ? [[title, VERDICT_LABELS[verdict], ...scoreCells(score)]] : [],
  );
  const skipped = CHECK_NAMES.filter((name) => !results[name]).map((name) => CHECKS[name].title);
  return toMarkdown({
    title: `Memorisation check of ${fileName}`,
    lead: `${overallVerdict(results)?.sentence ?? "No test has been made."} ${NEGATIVE_CAVEAT}`,
    sections: [
      section("Summary", [
        facts([
          ["Model", `${model}, asked as a ${settings.style} model`],
          ["Seed", String(settings.seed)],
          ["Drawn from", counted(source.rows, "row")],
          ["Not made", skipped.join(", ")],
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
