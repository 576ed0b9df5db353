// How often the diagnosis finds a planted fault, and how often it raises an alarm over a sound table.

import { makeFaultyTable } from "../../src/analysis/diagnosis/testing/faulty-tables.ts";
import type { Finding } from "../../src/automl/diagnosis.ts";
import { type FindingKind, KIND_TITLES } from "../../src/automl/diagnosis.ts";
import { run } from "../../src/index.ts";
import { printTable } from "../report.ts";

/** The thresholds were set on seeds below 1,000. */
const FIRST_SEED = Number(process.env.TABFIT_FIRST_SEED ?? 1000);
const TABLES_PER_FAULT = Number(process.env.TABFIT_TABLES ?? 36);
const SOUND_TABLES = 3 * TABLES_PER_FAULT;

interface Trial {
  variant: string;
  findings: Finding[];
  /** The finding of the planted kind, which must name a planted column if there is one. */
  hit?: Finding;
}

/** With `alone`, every run has only that model. */
async function tryTables(fault: FindingKind | "none", count: number, alone?: string): Promise<Trial[]> {
  const trials: Trial[] = [];
  for (let seed = FIRST_SEED; seed < FIRST_SEED + count; seed++) {
    const { columns, target, task, variant, faultyColumns, model = alone } = makeFaultyTable(fault, seed);
    const usual = [
      task === "regression" ? "Ridge" : "LogisticRegression",
      "RandomForest",
      "HistGradientBoosting",
    ];
    const { result } = await run(
      { columns },
      { target, task, seed, models: model ? [model] : usual, effort: "quick", tune: false },
    );
    const findings = result.diagnosis;
    const hit = findings.find(
      ({ kind, columns: named }) =>
        kind === fault && (faultyColumns.length === 0 || faultyColumns.some((name) => named.includes(name))),
    );
    trials.push({ variant, findings, hit });
  }
  return trials;
}

function shareOf(trials: readonly Trial[], passes: (trial: Trial) => unknown): string {
  const count = trials.filter(passes).length;
  return `${count} of ${trials.length} (${Math.round((100 * count) / trials.length)}%)`;
}

const reports =
  (fault: FindingKind) =>
  ({ findings }: Trial): boolean =>
    findings.some(({ kind }) => kind === fault);

export async function diagnosis(): Promise<void> {
  const sound = await tryTables("none", SOUND_TABLES);
  const loneTrees = await tryTables("none", TABLES_PER_FAULT, "DecisionTree");
  const all = [...sound, ...loneTrees];
  const rows: string[][] = [];
  for (const fault of Object.keys(KIND_TITLES) as FindingKind[]) {
    const trials = await tryTables(fault, TABLES_PER_FAULT);
    all.push(...trials);
    const missed = trials.filter(({ hit }) => !hit).map(({ variant }) => variant);
    rows.push([
      fault,
      shareOf(trials, ({ hit }) => hit),
      shareOf(trials, ({ hit }) => hit?.severity === "high"),
      shareOf(sound, reports(fault)),
      [...new Set(missed)]
        .map((variant) => `${variant} (${missed.filter((each) => each === variant).length})`)
        .join(", "),
    ]);
  }
  printTable(
    `Tables with one planted fault, from seed ${FIRST_SEED}.`,
    ["Fault", "Found", "As high severity", "Reported on sound tables", "Forms missed"],
    rows,
  );
  const alarms = shareOf(sound, ({ findings }) => findings.some(({ severity }) => severity === "high"));
  console.log(`\nA high-severity alarm on sound tables: ${alarms}.`);
  console.log(`Label noise on sound tables with a lone tree: ${shareOf(loneTrees, reports("label_noise"))}.`);
  console.log(`Overfitting on the same: ${shareOf(loneTrees, reports("overfitting"))}.`);
  const both = shareOf(all, (trial) => reports("overfitting")(trial) && reports("underfitting")(trial));
  console.log(`Overfitting and underfitting at once: ${both}.`);
}
