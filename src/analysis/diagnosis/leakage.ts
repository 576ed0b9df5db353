// Turns the survey's leaks into findings.

import type { Advice } from "../../automl/diagnosis.ts";
import type { RunPlan } from "../../automl/plan/index.ts";
import { describeMovedHoldout, MOVED_HOLDOUT_REMEDY } from "../../automl/plan/moved-holdout.ts";
import { describeEntity } from "../../automl/plan/warnings.ts";
import { counted, formatCount, percent, quote, quoteSome } from "../../format/index.ts";
import { type Leak, SEVERITIES } from "../../ml/insight/diagnosis/leak.ts";
import { groupBy, leaveOut } from "./advice.ts";
import {
  type Assessment,
  clear,
  confidenceFrom,
  type FindingDraft,
  found,
  inconclusive,
} from "./assessment.ts";
import type { DataSurvey } from "./survey.ts";

const MAX_LISTED = 8;
const MAX_LISTED_MISSINGNESS = 3;
/** For each severity, the minimum share of holdout rows that are copies of training rows. */
const DUPLICATES = { low: 0.02, medium: 0.05, high: 1 / 3 };
const MIN_DUPLICATES = 4;
const CONFIDENCE = { low: 0.3, medium: 0.55, high: 0.85 };

function formulaOf({ pattern, columns, weights = [] }: Leak): string {
  const terms = columns.map((name, at) => {
    const size = Number(Math.abs(weights[at]).toPrecision(2));
    const isFirstAndPositive = at === 0 && weights[at] > 0;
    if (pattern === "sum") {
      const sign = isFirstAndPositive ? "" : weights[at] > 0 ? "+ " : "− ";
      return `${sign}${size === 1 ? "" : `${size} × `}${quote(name)}`;
    }
    const sign = isFirstAndPositive ? "" : weights[at] > 0 ? "× " : at === 0 ? "1 ÷ " : "÷ ";
    return `${sign}${quote(name)}${size === 1 ? "" : `^${size}`}`;
  });
  return terms.join(" ");
}

function evidenceOf(leak: Leak, { summary }: RunPlan): string {
  const { pattern, power, agreement = 0, nextBest, isNamed } = leak;
  const [column, target, rows] = [quote(leak.columns[0]), quote(summary.target), counted(leak.rows, "row")];
  const explains = `explains ${percent(power)} of its variation in ${rows}`;
  const sentences: Record<Leak["pattern"], string> = {
    copy: `${column} moves in step with ${target}, and alone ${explains}.`,
    relabelled: `${column} has one value for each class of ${target}, and agrees with it in ${percent(agreement)} of ${rows}.`,
    bands: `${column} cuts ${target} into ranges that never overlap in ${rows}, as if it were made from it.`,
    predictor: `${column} all but decides ${target}: alone it ${explains}.`,
    text: `Part of the text in ${column} gives ${target} away: it ${explains}.`,
    missingness:
      summary.task === "regression"
        ? `Whether ${column} is blank tells high values of ${target} from low ones ${percent(agreement)} of the time, in ${rows}.`
        : `Whether ${column} is blank gives away ${summary.problem === "binary" ? target : `one or more classes of ${target}`}: the two agree in ${percent(agreement)} of ${rows}.`,
    sum: `${target} can be worked out from ${formulaOf(leak)}, which ${explains}.`,
    product: `${target} is proportional to ${formulaOf(leak)}, which ${explains}.`,
    name: `The name of ${column} suggests that it is known only once ${target} is. Alone it ${explains}.`,
  };
  const comparison = nextBest ? ` The best ordinary column explains ${percent(nextBest)}.` : "";
  return `${sentences[pattern]}${comparison}${isNamed ? " Its name points the same way." : ""}`;
}

function adviceOn({ columns, pattern }: Leak, { config }: RunPlan, survey: DataSurvey): Advice[] {
  const [them, theyAre] = columns.length > 1 ? ["them", "they are"] : ["it", "it is"];
  const column = survey.columns.find(({ name }) => name === columns[0]);
  const advice: Advice[] = [];
  if (column?.kind === "datetime" && pattern !== "missingness" && config.time === undefined) {
    advice.push({
      text: `If the model will predict later rows, validate in order of ${quote(column.name)}.`,
      action: { label: "Validate in time order", change: { set: { time: column.name, validation: "time" } } },
    });
  }
  advice.push({
    text: `Leave ${quoteSome(columns, 12)} out, unless ${theyAre} really known before ${quote(config.target)} is.`,
    action: columns.length < survey.usedColumns ? leaveOut(columns) : undefined,
  });
  const repeats = column && column.distinct >= 20 && column.distinct * 2 <= column.present;
  if (repeats && pattern === "predictor" && config.group === undefined && config.time === undefined) {
    advice.push({
      text: `If ${quote(column.name)} names customers, sites or the like, and the model will meet new ones, group by it.`,
      action: survey.usedColumns > 1 ? groupBy(column.name) : undefined,
    });
  }
  advice.push({
    text: `Ask whoever made the table when and how ${theyAre} filled in. If that is before the outcome, keep ${them}.`,
  });
  return advice;
}

function draftOf(leak: Leak, plan: RunPlan, survey: DataSurvey): FindingDraft {
  const { severity, columns, power, rows, nextBest, agreement, isNamed } = leak;
  const isExact = severity === "high" && ((agreement ?? power) >= 0.999 || leak.pattern === "bands");
  const figures = Object.entries({ power, rows, nextBest, agreement }).filter(
    (figure): figure is [string, number] => figure[1] !== undefined,
  );
  return {
    severity,
    confidence: isExact ? 0.99 : CONFIDENCE[severity] + (isNamed ? 0.1 : 0),
    evidence: evidenceOf(leak, plan),
    columns,
    figures: Object.fromEntries(figures),
    advice: adviceOn(leak, plan, survey),
  };
}

/** One finding for all the leaks that there is no room to list. */
function draftOfMore(leaks: readonly Leak[], { usedColumns }: DataSurvey): FindingDraft[] {
  if (leaks.length === 0) return [];
  const columns = [...new Set(leaks.flatMap((leak) => leak.columns))];
  const [{ severity }] = leaks;
  const action = columns.length < usedColumns ? leaveOut(columns) : undefined;
  return [
    {
      severity,
      confidence: CONFIDENCE[severity],
      evidence: `There are similar signs in ${counted(columns.length, "more column")}: ${quoteSome(columns)}.`,
      columns,
      figures: { columns: columns.length },
      advice: [{ text: "Leave out those that are not known before the outcome.", action }],
    },
  ];
}

function draftOfDuplicates(
  { duplicates, hasHighCardinality }: DataSurvey,
  { summary, config }: RunPlan,
): FindingDraft[] {
  const { byChance, checked, excess } = duplicates;
  const share = duplicates.found / checked;
  const rows = checked < summary.rows.holdout ? "holdout rows that were checked" : "holdout rows";
  const reached = SEVERITIES.findLast((severity) => excess >= DUPLICATES[severity]);
  if (!reached || duplicates.found < MIN_DUPLICATES) return [];
  const advice = summary.validation.testFile
    ? ["Remove the rows of the test file that are also in the training file."]
    : ["Remove the repeated rows from the file, unless new data will repeat old rows as often."];
  if (config.group === undefined && !summary.validation.testFile)
    advice.push(
      "If a column says which rows belong together, group by it, so that they stay on one side of the split.",
    );
  return [
    {
      severity: hasHighCardinality ? reached : "low",
      confidence: hasHighCardinality
        ? confidenceFrom(excess, DUPLICATES.low, DUPLICATES.high)
        : CONFIDENCE.low,
      evidence: `Of the ${formatCount(checked)} ${rows}, ${formatCount(duplicates.found)} (${percent(share)}) are the same as a training row in the target and in every column that is used. Chance would give ${percent(byChance)}. A model can get those right from memory.`,
      columns: [],
      figures: { duplicateShare: share, byChance, rows: checked },
      advice: advice.map((text) => ({ text })),
    },
  ];
}

/** Never high, as the score is right for anyone who will predict only known entities. */
function draftOfEntity({ entity, summary }: RunPlan): FindingDraft[] {
  if (!entity) return [];
  const { column, levels, rowsPerLevel, intraclass, attributes } = entity;
  return [
    {
      severity: "medium",
      confidence: confidenceFrom(intraclass, 0.15, 0.8),
      evidence: describeEntity(entity, summary.target),
      columns: [column],
      figures: {
        levels,
        rowsPerLevel,
        intraclassCorrelation: intraclass,
        constantColumns: attributes.length,
      },
      advice: [
        {
          text: `If the model will meet new values of ${quote(column)}, group by it, so that the score is measured on new ones.`,
          action: summary.columns.some((each) => each.used && each.column !== column)
            ? groupBy(column)
            : undefined,
        },
        {
          text: `If it will only ever predict for the values of ${quote(column)} in this table, the score stands.`,
        },
      ],
    },
  ];
}

/** Low, so that the guard does not repeat the warning that the setup gives. */
function draftOfMovedHoldout({ taintedFeatures }: RunPlan): FindingDraft[] {
  if (taintedFeatures.length === 0) return [];
  return [
    {
      severity: "low",
      confidence: CONFIDENCE.high,
      evidence: describeMovedHoldout(taintedFeatures),
      columns: taintedFeatures,
      figures: { columns: taintedFeatures.length },
      advice: [{ text: MOVED_HOLDOUT_REMEDY }],
    },
  ];
}

export function assessLeakage(survey: DataSurvey, plan: RunPlan): Assessment {
  const { leaks, columns, usedColumns, target, powers, hasEnoughRows } = survey;
  // Many columns that are missing together have one cause, so only the first is listed.
  const byMissingness = leaks.filter(({ pattern }) => pattern === "missingness");
  const repeats = byMissingness.length > MAX_LISTED_MISSINGNESS ? byMissingness.slice(1) : [];
  const listed = leaks.filter((leak) => !repeats.includes(leak)).slice(0, MAX_LISTED);
  const unlisted = leaks.filter((leak) => !listed.includes(leak));
  const drafts = [
    ...listed.map((leak) => draftOf(leak, plan, survey)),
    ...draftOfMore(unlisted, survey),
    ...draftOfEntity(plan),
    ...draftOfDuplicates(survey, plan),
    ...draftOfMovedHoldout(plan),
  ];
  const suspects = [...new Set(drafts.flatMap((draft) => draft.columns))];
  if (drafts.length > 0) {
    const summary =
      suspects.length > 0 ? `Look at ${quoteSome(suspects, 3)}.` : "Rows repeat across the split.";
    return found(summary, ...drafts);
  }
  if (!hasEnoughRows)
    return inconclusive(`On ${counted(target.present, "row")}, even a copy of the target could be luck.`);
  const scope = columns.length < usedColumns ? `the ${columns.length} likeliest columns` : "any column";
  return clear(
    `No sign of it in ${scope}. The strongest, ${quote(powers[0].column)}, explains ${percent(powers[0].power)} of the variation alone.`,
  );
}
