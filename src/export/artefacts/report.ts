import { labelWithClass } from "../../automl/metric-label.ts";
import type { RunResult } from "../../automl/result.ts";
import {
  counted,
  formatCount,
  formatMeanAndStd,
  formatSeconds,
  quote,
  scoreOrBlank,
} from "../../format/index.ts";
import { metrics } from "../../ml/metrics/index.ts";
import { winnerSubgroups } from "../analysis.ts";
import type { Artefact, ArtefactSource } from "../artefact.ts";
import { intervals } from "../charts/bars.ts";
import {
  abridge,
  facts,
  figures,
  paragraph,
  present,
  type ReportFigure,
  type Section,
  section,
} from "../document/document.ts";
import { type ReportHeader, toHtml } from "../document/html.ts";
import { resourcesOf } from "../resources.ts";
import { diagnosisSection } from "../sections/diagnosis.ts";
import { languageModelSection } from "../sections/language-model.ts";
import {
  byline,
  describeMetric,
  holdoutScores,
  holdoutSource,
  leakWarning,
  memberTable,
  reproduction,
  winnerFacts,
} from "../sections/outcome.ts";
import { performanceSection } from "../sections/performance.ts";
import { columnsSection, engineeredSection } from "../sections/preprocessing.ts";
import { profileSection } from "../sections/profile.ts";
import { resourcesSection } from "../sections/resources.ts";
import { leaderboardFigure, leaderboardSection } from "../sections/selection.ts";
import { subgroupBlocks } from "../sections/subgroups.ts";
import { tuningSection } from "../sections/tuning.ts";

const MAX_TABLE_ROWS = 100;

function headerOf(result: RunResult): ReportHeader {
  const { best, holdout, rows, columns, leaderboard, verdict } = result;
  const used = columns.filter((column) => column.used).length;
  return {
    warning: leakWarning(result),
    verdict: verdict?.sentence ?? "The run was cancelled before a winner was scored.",
    stats: present([
      best && { label: "Winner", value: best.model, note: `${formatMeanAndStd(best)} over the folds` },
      holdout &&
        holdout.score !== null && {
          label: `Holdout ${labelWithClass(metrics.get(result.metric), result.classes)}`,
          value: scoreOrBlank(holdout.score),
          note: `95% interval ${scoreOrBlank(holdout.low)} to ${scoreOrBlank(holdout.high)}; guessing ${scoreOrBlank(holdout.baseline)}`,
        },
      { label: "Training rows", value: formatCount(rows.train), note: `${counted(used, "column")} used` },
      {
        label: "Leaderboard rows",
        value: formatCount(leaderboard.filter(({ status }) => status === "ok").length),
        note: `scored in ${formatSeconds(result.seconds)}`,
      },
    ]),
  };
}

function holdoutFigure(result: RunResult): ReportFigure | undefined {
  const { score: value = null, low = null, high = null, baseline = null } = result.holdout ?? {};
  if (value === null || low === null || high === null || baseline === null) return undefined;
  return {
    title: "On rows that it never saw",
    about: `${describeMetric(result)}, with its 95% interval.`,
    drawing: intervals("The holdout score against guessing", [
      { name: "Winner", value, low, high },
      { name: "Guessing", value: baseline, low: baseline, high: baseline, tone: "neutral" },
    ]),
  };
}

function winnerSection(source: ArtefactSource): Section {
  const { result } = source;
  return section("The winner", [
    facts([
      ...winnerFacts(result),
      ["Holdout", holdoutSource(result)],
      ["To reproduce", reproduction(source)],
    ]),
    memberTable(result),
    figures("half", [leaderboardFigure(result), holdoutFigure(result)]),
    ...holdoutScores(result),
  ]);
}

async function reportOf(source: ArtefactSource, isFramed: boolean): Promise<string> {
  const { result, model, notes } = source;
  const sections = present([
    section("In plain words", result.summary.split("\n\n").map(paragraph)),
    result.best && winnerSection(source),
    diagnosisSection(result),
    leaderboardSection(result),
    model && (await performanceSection(source)),
    model && section("Subgroups", subgroupBlocks(await winnerSubgroups(source), result)),
    result.tuning.length > 0 && tuningSection(source),
    result.llm.provider !== null && languageModelSection(result),
    profileSection(source),
    { ...columnsSection(result), title: "Preprocessing" },
    engineeredSection(source),
    resourcesSection(resourcesOf(source)),
  ]);
  const title = notes.name ?? `A model for ${quote(result.target)}`;
  return toHtml(
    { title, lead: byline(source), sections: abridge(sections, MAX_TABLE_ROWS) },
    headerOf(result),
    isFramed,
  );
}

export const reportArtefact: Artefact = {
  name: "report",
  fileName: "report.html",
  title: "Report",
  about: "The whole story with its charts, in one page that opens offline and prints.",
  write: async (source) => [await reportOf(source, false)],
  preview: async (source) => ({ format: "html", text: await reportOf(source, true) }),
};
