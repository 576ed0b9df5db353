import type { Column } from "../../data/table.ts";
import { MOST_SUBGROUPS } from "../../ml/insight/subgroups.ts";
import type { RunRecord } from "../record.ts";
import { type Importance, importanceOf } from "./importance.ts";
import { type Performance, performanceOf } from "./performance.ts";
import { type SubgroupScores, scoresBySubgroup } from "./subgroup-scores.ts";
import { subjectOf } from "./subject.ts";

/** Plain JSON, from training rows and out-of-fold predictions alone. */
export interface InspectionSummary extends Performance {
  id: string;
  /** Empty for a number. Of two, the second is the positive class. */
  classes: string[];
  importance: Importance;
  subgroups: SubgroupScores[];
}

const SUBGROUP_COLUMNS = 4;

const hasFewLabels = (column: Column): boolean =>
  column.storage === "labels" && column.labels.length > 1 && column.labels.length <= MOST_SUBGROUPS;

/** What a report shows of a leaderboard row. It trains a few fold models again, for the importance. */
export async function inspectionSummary(
  record: RunRecord,
  id: string,
  signal: AbortSignal,
): Promise<InspectionSummary> {
  const subject = subjectOf(record, id);
  const performance = await performanceOf(subject, signal);
  const importance = await importanceOf(subject, signal);
  const ranked = importance.columns.map(({ column }) => column);
  const categories = new Set(subject.columns.filter(hasFewLabels).map(({ name }) => name));
  const inTable = new Set(record.design.table.columns.map(({ name }) => name));
  // Categories first, as those are the groups that people ask about.
  const columns = [...new Set([...ranked.filter((name) => categories.has(name)), ...ranked])]
    .filter((name) => inTable.has(name))
    .slice(0, SUBGROUP_COLUMNS);
  const subgroups: SubgroupScores[] = [];
  for (const column of columns) subgroups.push(await scoresBySubgroup(subject, signal, column));
  return { id, classes: record.design.plan.classes, ...performance, importance, subgroups };
}
