import { requireColumn } from "../data/column-access.ts";
import { type TargetInformation, targetInformation } from "../data/profile/associations.ts";
import {
  type NumberSummary,
  summarizeNumbers,
  topValues,
  type ValueCount,
} from "../data/profile/distribution.ts";
import { isMissing, type Table } from "../data/table.ts";
import { asLabels } from "../data/values.ts";
import { indicesWhere } from "../math/arrays.ts";
import type { TaskKind } from "../ml/target.ts";
import { guessTask } from "../ml/target-column.ts";

export interface TargetProfile {
  guess: { task: TaskKind; reason: string };
  /** Whether it holds numbers, and so can be either task. */
  canSwitch: boolean;
  unlabelled: number;
  /** For classes, the commonest first; for regression, the distribution. */
  classes?: ValueCount[];
  numbers?: NumberSummary;
  information: TargetInformation[];
}

const MAX_SHOWN_CLASSES = 30;

/** Describes a target over the whole table, for display only. Nothing here affects a run. */
export function profileTarget(table: Table, name: string, task?: TaskKind): TargetProfile {
  const column = requireColumn(table, name, "target");
  const guess = guessTask(column);
  const labelled = indicesWhere(table.rows, (row) => !isMissing(column, row));
  const target = (task ?? guess.task) === "classification" ? asLabels(column) : column;
  return {
    guess,
    canSwitch: column.storage === "numbers",
    unlabelled: table.rows - labelled.length,
    ...(target.storage === "labels"
      ? { classes: topValues(target, MAX_SHOWN_CLASSES) }
      : { numbers: summarizeNumbers(target.values) }),
    information: labelled.length > 0 ? targetInformation(target, table, labelled) : [],
  };
}
