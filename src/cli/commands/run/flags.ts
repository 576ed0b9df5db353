import type { Command } from "commander";
import {
  type Config,
  configSchema,
  DEFAULT_ENSEMBLE,
  inCamelCase,
  parseConfig,
  SHAREABLE,
} from "../../../automl/config.ts";
import { samplerFor } from "../../../automl/plan/searches.ts";
import { EFFORT_NAMES } from "../../../automl/schedule/effort.ts";
import { MAX_DEFAULT_WORKERS } from "../../../automl/schedule/memory.ts";
import { InputError } from "../../../data/input-error.ts";
import type { Named, Registry } from "../../../data/registry.ts";
import { findColumn, type Table } from "../../../data/table.ts";
import { ENSEMBLE_METHODS } from "../../../ml/ensemble/combiner.ts";
import { selectors } from "../../../ml/evaluation/selectors.ts";
import { TEST_NAMES } from "../../../ml/evaluation/significance.ts";
import { models } from "../../../ml/models/index.ts";
import { samplers } from "../../../ml/search/samplers/index.ts";
import { SCHEME_NAMES } from "../../../ml/splitting/schemes.ts";
import { TASK_KINDS } from "../../../ml/target.ts";
import { readJsonObject } from "../../files.ts";
import {
  addReadFlags,
  commaList,
  parseReadFlags,
  type ReadFlags,
  repeatable,
  toNumber,
  withoutUndefined,
} from "../../flags.ts";
import { appendDefaults, choicesWithDefault, formatChoices } from "../../help-text.ts";
import type { LanguageModelFlags } from "../../language-model.ts";
import { addFeatureFlags, type FeatureFlags, parseFeatureFlags } from "../feature-flags.ts";

export interface RunFlags extends ReadFlags, FeatureFlags, LanguageModelFlags {
  config?: string;
  out?: string;
  save?: string;
  outOfFold?: string;
  artefacts?: string;
  card?: string;
  importance?: boolean;
  onnx?: boolean;
  python?: boolean;
  testFile?: string;
  benchmark?: string;
  models?: string;
  drop?: string[];
  keep?: string[];
}

const DEFAULTS = configSchema.parse({ target: "" });
const LEAKAGE_CHOICES = choicesWithDefault(configSchema.shape.leakage.unwrap().options, DEFAULTS.leakage);

const namesOf = (registry: Registry<Named>): string[] => registry.all().map(({ name }) => name);

export function addRunFlags(command: Command): Command {
  const optimizers = formatChoices(namesOf(samplers), {
    [samplerFor({ ...DEFAULTS, budget: 1 }).name]: "default under a budget",
    [samplerFor(DEFAULTS).name]: "default",
  });
  command
    .option("--target <column>", "the column to predict")
    .option("--out <dir>", "write the model, result.json and the reports here")
    .option(
      "--save <rows>",
      "with --out, also write these leaderboard rows (Ridge,SVR), or the top few (3), as models",
    )
    .option("--out-of-fold <file>", "write the out-of-fold predictions of the winner's leaderboard row")
    .option("--config <file>", "settings as JSON; flags override them")
    .option("--task <name>", `${formatChoices(TASK_KINDS)} (default: guessed)`)
    .option("--positive-class <label>", "the one of two classes that is to be found (default: the rarer)")
    .option("--drop <columns>", "leave these out, separated by commas (repeatable)", repeatable)
    .option(
      "--keep <columns>",
      "use these, though they look like IDs, text or constants (repeatable)",
      repeatable,
    )
    .option("--leakage <action>", `when a column seems to give the target away: ${LEAKAGE_CHOICES}`)
    .option("--models <names>", 'separated by commas, or "all"; `tabfit info` lists them')
    .option(
      "--metric <name>",
      'what ranks the models: a name, or a formula such as "minimize mean(abs(actual - predicted))"',
    )
    .option("--no-preprocess", "only number the labels and fill the gaps")
    .option(
      "--budget <seconds>",
      "a wall-clock limit for the whole command, in place of the effort",
      toNumber,
    )
    .option("--effort <name>", `how hard to try: ${EFFORT_NAMES.join(", ")}`)
    .option("--cost-limit <seconds>", "sample the rows of a fit estimated to take longer", toNumber)
    .option("--timeout <seconds>", "stop a fit that takes longer", toNumber)
    .option("--seed <n>", "the random seed", toNumber)
    .option(
      "--jobs <n>",
      `the number of workers (default: the cores, up to ${MAX_DEFAULT_WORKERS})`,
      toNumber,
    );
  addReadFlags(command);
  addFeatureFlags(command).option("--engineer", "first search for features, and keep them if they help");
  command
    .optionsGroup("Validation:")
    .option("--validation <name>", SCHEME_NAMES.join(", "))
    .option("--folds <n>", "how many folds cross-validation has", toNumber)
    .option("--repeats <n>", "for repeated validation", toNumber)
    .option("--test-size <share>", "the holdout's share of the rows", toNumber)
    .option("--test-file <file>", "use this as the holdout instead")
    .option("--group <column>", "keep each group on one side of every split")
    .option("--time <column>", "always score on rows later than the training rows")
    .option("--sample-rows <n>", "use only a stratified sample", toNumber)
    .optionsGroup("Tuning:")
    .option("--no-tune", "keep every model's parameters as they are")
    .option("--top-k <n>", "how many models are tuned", toNumber)
    .option(
      "--selector <name>",
      `how they are chosen: ${choicesWithDefault(namesOf(selectors), DEFAULTS.selector)}`,
    )
    .option("--stability-weight <n>", "the charge on the fold spread", toNumber)
    .option("--gap-penalty <n>", "the charge on the gap to the training score", toNumber)
    .option("--optimizer <name>", optimizers)
    .option("--trials <n>", "the most trials a model, its defaults included", toNumber)
    .option("--prune-ratio <share>", "the share dropped after screening", toNumber)
    .optionsGroup("Ensemble and winner:")
    .option("--tie-test <name>", TEST_NAMES.join(", "))
    .option("--tie-level <p>", "the p-value above which models are tied", toNumber)
    .option("--ensemble <method>", `${ENSEMBLE_METHODS.join(", ")} (default: ${DEFAULT_ENSEMBLE})`)
    .option("--no-ensemble", "deliver a single model")
    .option(
      "--members <rows>",
      "what the ensemble draws on: names separated by commas, or how many of the best",
      (text) => (/^\d+$/.test(text) ? Number(text) : commaList(text)),
    )
    .option("--no-calibrate", "leave the winner's probabilities as they are")
    .option("--no-tune-threshold", "always predict the likeliest class")
    .option("--no-bound-predictions", "let a predicted number pass the target's bounds, such as 0")
    .option(
      "--benchmark <row-or-file>",
      "a leaderboard row or a .tabfit file, kept unless a challenger is better",
    );
  appendDefaults(command, DEFAULTS);
  return addLanguageModelFlags(command, "proposes search spaces and explains the run").option(
    "--no-propose-spaces",
    "search the built-in spaces even with a language model",
  );
}

/** The part of a run's flags that `transform` and `explain` take. */
export function addSearchFlags(command: Command): Command {
  command
    .option("--target <column>", "the column that the features should help to predict")
    .option("--config <file>", "a run's settings as JSON; flags override them")
    .option("--task <name>", formatChoices(TASK_KINDS))
    .option("--metric <name>", "what judges whether the features help")
    .option("--drop <columns>", "build nothing from these, separated by commas (repeatable)", repeatable)
    .option("--group <column>", "keep each group on one side of every split")
    .option("--time <column>", "the order of the rows, for lags and rolling statistics")
    .option("--leakage <action>", `for a feature that seems to give the target away: ${LEAKAGE_CHOICES}`)
    .option(
      "--effort <name>",
      `${choicesWithDefault(EFFORT_NAMES, DEFAULTS.effort)}: how many rows the search samples`,
    )
    .option("--seed <n>", "the random seed", toNumber)
    .option("--no-engineer", "do not search; use only the features that are given");
  appendDefaults(command, DEFAULTS);
  return addLanguageModelFlags(addFeatureFlags(addReadFlags(command)), "suggests features");
}

function addLanguageModelFlags(command: Command, purpose: string): Command {
  return command
    .optionsGroup("Language model:")
    .option("--llm <provider:model>", `${purpose}; \`tabfit info\` lists the providers`)
    .option("--llm-url <url>", "the base URL of an OpenAI-compatible server, for custom:MODEL")
    .option("--llm-timeout <seconds>", "how long one call may take", toNumber)
    .option("--description <text>", "the task in your own words, for the language model")
    .option(
      "--share <what>",
      `also tell it these, separated by commas: ${SHAREABLE.join(", ")} (default: ${DEFAULTS.share.join(",") || "none"})`,
      (text) => (text.trim() === "none" ? [] : commaList(text)),
    );
}

/** The named models, each with the parameters that the configuration gives it. */
function modelsOf(names: string, configured: Config["models"]): Config["models"] {
  if (names.trim().toLowerCase() === "all") return "all";
  const detailed = Array.isArray(configured) ? configured.filter((choice) => typeof choice !== "string") : [];
  return commaList(names)
    .filter(Boolean)
    .flatMap((name): Exclude<Config["models"], "all" | undefined> => {
      const own = detailed.filter((choice) => models.find(choice.name) === models.get(name));
      return own.length > 0 ? own : [name];
    });
}

/** Flags that are named like a setting, but whose value is not the setting's. */
const PARSED_SEPARATELY = ["models", "drop", "keep", "related", "engineer"];

/** The settings of `--config`, overridden by the flags that were given. `fallbackTarget` is the source's own target. */
export async function resolveConfig(command: Command, fallbackTarget: string | undefined): Promise<Config> {
  const flags = command.opts<RunFlags>();
  const fromFile = flags.config === undefined ? {} : inCamelCase(await readJsonObject(flags.config));
  const names = flags.models;
  const given = Object.entries(flags).filter(
    ([name]) =>
      name in configSchema.shape &&
      !PARSED_SEPARATELY.includes(name) &&
      command.getOptionValueSource(name) === "cli",
  );
  const settings = {
    ...withoutUndefined({ target: fallbackTarget }),
    ...fromFile,
    ...Object.fromEntries(given),
  };
  if (settings.target === undefined)
    throw new InputError(
      "Name the column to predict with --target. `tabfit inspect FILE` lists the columns and suggests one.",
    );
  const config = parseConfig(settings);
  return parseConfig({
    ...config,
    models: names === undefined ? config.models : modelsOf(names, config.models),
    ...parseFeatureFlags(flags, config),
    read: parseReadFlags(flags, config.read),
  });
}

/** Splits at commas, except where the whole text is a column's name. */
export function splitColumnLists(lists: readonly string[] | undefined, table: Table): string[] | undefined {
  return lists?.flatMap((list) => (findColumn(table, list) ? [list] : commaList(list)));
}

/** `ignored` are those that the source itself says are not features. */
export function droppedColumns(
  table: Table,
  flags: RunFlags,
  config: Config,
  ignored: string[] = [],
): string[] {
  return [
    ...(splitColumnLists(flags.drop, table) ?? config.drop),
    ...ignored.filter((name) => findColumn(table, name)),
  ];
}
