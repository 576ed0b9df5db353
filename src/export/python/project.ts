// A run as a Python project: static code, with all that is particular to the run in three data files.

import type { CompletedRun } from "../../automl/completed-run.ts";
import { boundsOf } from "../../automl/plan/bounds.ts";
import { defaultsFor, spaceFor } from "../../automl/plan/searches.ts";
import { VERSION } from "../../automl/version.ts";
import { InputError } from "../../data/input-error.ts";
import type { Column } from "../../data/table.ts";
import { usedColumnNames } from "../../ml/features/plan.ts";
import { merit } from "../../ml/metrics/metric.ts";
import { foldScores } from "../../ml/search/study.ts";
import { dataFile, foldsFile } from "./data-files.ts";
import { outlineProject, type ProjectOutline } from "./outline.ts";

/** The version of experiment.json. The project's code refuses any other. */
const FORMAT_VERSION = 1;
const TRIALS_PER_ROW = 4;
const DATA_FILES = { experiment: "experiment.json", rows: "data.jsonl", folds: "folds.csv" };

/** Only a bundler can import text, and this module must also load without one. */
const loadTemplate = async (): Promise<Record<string, string>> => (await import("./template.ts")).TEMPLATE;

export async function projectFileNames(): Promise<string[]> {
  return [...Object.keys(await loadTemplate()), ...Object.values(DATA_FILES)];
}

export function describeColumn({ name, kind, storage, decimal, dateOrder, format = {} }: Column): object {
  if (storage === "labels") return { name, type: kind === "text" ? "text" : "category", format };
  return kind === "datetime"
    ? { name, type: "date", dateOrder, format }
    : { name, type: "number", decimal, format };
}

function describeRow({ plan, evaluated }: CompletedRun, id: string, outline: ProjectOutline): object {
  const settings = evaluated.filter(({ spec }) => spec.id === id);
  const { spec } = settings[0];
  if (!spec.pipeline) throw new TypeError(`${id} was skipped.`);
  const { model, features, maxRows } = spec.pipeline;
  const trials = settings
    .map(({ params, results }) => ({
      params,
      ...foldScores(results.map(({ scores }) => scores[outline.metric] ?? null)),
    }))
    .sort((a, b) => merit(outline, b.mean - a.mean));
  return {
    id,
    model,
    params: defaultsFor(spec),
    features: {
      view: features.view,
      encoders: features.columns.map(({ encoder }) => encoder),
      texts: features.columns.flatMap(({ reading }, place) => (reading ? [{ place, ...reading }] : [])),
      steps: Object.fromEntries(features.steps.map(({ name, option }) => [name, option])),
    },
    mostRows: maxRows ?? null,
    space: spaceFor(spec, plan.config),
    trials: trials.slice(0, TRIALS_PER_ROW),
  };
}

export async function pythonProject(run: CompletedRun): Promise<{ name: string; blob: Blob }[]> {
  const outline = outlineProject(run);
  if (outline.searched.length === 0) {
    const reasons = outline.leftOut.map(({ name, reason }) => `${name}: ${reason} `).join("");
    throw new InputError(
      `No trained model has a counterpart in Python. ${reasons}Add one such as HistGradientBoosting.`,
      "models",
    );
  }
  const { plan } = run;
  const { table, summary, config } = plan;
  const used = usedColumnNames(summary.columns);
  const columns = table.columns.filter(({ name }) => used.has(name));
  const { rows, ...settings } = outline;
  const bounds = boundsOf(plan, plan.usable);
  const experiment = {
    version: FORMAT_VERSION,
    tabfit: VERSION,
    target: summary.target,
    classes: summary.classes,
    ...settings,
    seed: config.seed,
    bounds: [bounds?.low ?? null, bounds?.high ?? null],
    missing: config.read.missing ?? null,
    columns: columns.map(describeColumn),
    rows: rows.map((id) => describeRow(run, id, outline)),
  };
  return [
    ...Object.entries(await loadTemplate()).map(([name, text]) => ({ name, blob: new Blob([text]) })),
    { name: DATA_FILES.experiment, blob: new Blob([`${JSON.stringify(experiment, null, 2)}\n`]) },
    { name: DATA_FILES.rows, blob: dataFile(plan, columns) },
    { name: DATA_FILES.folds, blob: foldsFile(plan) },
  ];
}
