// What this build offers, as plain data for `tabfit info`, the page's forms and the reference in the docs.

import { VERSION } from "../automl/version.ts";
import { LIMITS } from "../data/limits.ts";
import { readers } from "../data/readers/open.ts";
import { writers } from "../data/writers/write-rows.ts";
import { BROWSER_PROVIDERS, providers } from "../llm/providers/index.ts";
import { selectors } from "../ml/evaluation/selectors.ts";
import { significanceTests, TEST_NAMES, type TestName } from "../ml/evaluation/significance.ts";
import { metrics } from "../ml/metrics/index.ts";
import type { Metric } from "../ml/metrics/metric.ts";
import { allParams } from "../ml/models/estimator.ts";
import { DEFAULT_MODELS, models } from "../ml/models/index.ts";
import type { ModelFamily } from "../ml/models/tags.ts";
import type { ParamDefinitions } from "../ml/search/params.ts";
import { samplers } from "../ml/search/samplers/index.ts";
import { SCHEME_NAMES, type SchemeName, schemes } from "../ml/splitting/schemes.ts";
import type { TaskKind } from "../ml/target.ts";

interface Described {
  name: string;
  about: string;
}

export interface ModelDescription extends Described {
  aliases: readonly string[];
  family: ModelFamily;
  tasks: readonly TaskKind[];
  /** The tasks for which a run tries it by default. */
  defaultFor: TaskKind[];
  params: ParamDefinitions;
}

export type MetricDescription = Omit<Metric, "score" | "interval" | "priorIsOptimal">;

export interface Catalogue {
  version: string;
  formats: (Described & { extensions: readonly string[] })[];
  outputFormats: string[];
  limits: typeof LIMITS;
  models: ModelDescription[];
  metrics: MetricDescription[];
  validation: { name: SchemeName; label: string; about: string }[];
  optimizers: Described[];
  selectors: Described[];
  tieTests: { name: TestName; label: string }[];
  /** Of language models. */
  providers: (Described & { pageOnly: boolean; keyVariable?: string })[];
}

const described = ({ name, about }: Described): Described => ({ name, about });

export function describeCatalogue(): Catalogue {
  return {
    version: VERSION,
    formats: readers.all().map((reader) => ({ ...described(reader), extensions: reader.extensions })),
    outputFormats: writers.all().map(({ name }) => name),
    limits: LIMITS,
    models: models.all().map((model) => ({
      ...described(model),
      aliases: model.aliases ?? [],
      family: model.family,
      tasks: model.tasks,
      defaultFor: model.tasks.filter((task) => DEFAULT_MODELS[task].includes(model.name)),
      params: allParams(model),
    })),
    metrics: metrics
      .all()
      .map(({ score: _score, interval: _interval, priorIsOptimal: _prior, ...rest }) => rest),
    validation: SCHEME_NAMES.map((name) => ({
      name,
      label: schemes[name].label,
      about: schemes[name].about,
    })),
    optimizers: samplers.all().map(described),
    selectors: selectors.all().map(described),
    tieTests: TEST_NAMES.map((name) => ({ name, label: significanceTests[name].label })),
    providers: [
      ...providers
        .all()
        .map((each) => ({ ...described(each), pageOnly: false, keyVariable: each.keyVariable })),
      ...BROWSER_PROVIDERS.map((each) => ({ ...described(each), pageOnly: true })),
    ],
  };
}
