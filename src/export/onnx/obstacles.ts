import { quote, quoteSome } from "../../format/index.ts";
import { readsText } from "../../ml/features/encoders/index.ts";
import type { FeatureSpec } from "../../ml/features/plan.ts";
import { models } from "../../ml/models/index.ts";
import { tagsOf } from "../../ml/models/tags.ts";
import type { Tree } from "../../ml/models/tree/tree.ts";
import type { TrainedModel } from "../../model/file/index.ts";
import { canWriteStep } from "./features.ts";

const PLUGIN_REASON = "comes from a plug-in, whose code cannot be turned into ONNX";

/** At about 35 bytes a node, more would not fit in the memory of a tab beside the model itself. */
const MAX_TREE_NODES = 20_000_000;

/** Why a pipeline of this model and these features cannot be written, as sentences. */
export function pipelineObstacles(
  model: string,
  {
    columns,
    clusters,
    steps,
  }: Pick<FeatureSpec, "columns"> & { clusters?: object; steps: readonly { name: string }[] },
): string[] {
  const texts = columns.filter(({ encoder }) => readsText(encoder)).map(({ name }) => name);
  if (texts.length > 0) {
    return [
      `It reads the text in ${quoteSome(texts)}, which ONNX cannot cut into the same terms. Leave the text out, or read it as categories.`,
    ];
  }
  if (clusters) return ["It has cluster features, which Tabfit does not write as ONNX."];
  const ofSteps = steps
    .filter(({ name }) => !canWriteStep(name))
    .map(({ name }) => `The step ${quote(name)} ${PLUGIN_REASON}.`);
  const definition = models.find(model);
  const tags = definition && tagsOf(definition);
  return tags?.predictionRule ? ofSteps : [`${model} ${tags?.whyNoOnnx ?? PLUGIN_REASON}.`, ...ofSteps];
}

export function derivationObstacles(features: readonly { name: string }[]): string[] {
  if (features.length === 0) return [];
  const names = quoteSome(features.map(({ name }) => name));
  return [
    `ONNX cannot work out engineered features (${names}). Write the table with "tabfit transform", and train on that.`,
  ];
}

function treeNodesIn(state: unknown): number {
  const trees = (state as { trees?: (Tree | Tree[])[] } | undefined)?.trees ?? [];
  return trees.flat().reduce((count, { nodes }) => count + nodes.length / 3, 0);
}

/** The reasons why the model cannot be written as ONNX; empty if it can. */
export function onnxObstacles({ predictor, info }: TrainedModel): string[] {
  if (info.derivation?.features.length) return derivationObstacles(info.derivation.features);
  const fits = predictor.members.flat();
  const named = fits.flatMap(({ estimator, features }) => pipelineObstacles(estimator.model, features));
  if (named.length > 0) return [...new Set(named)];
  const nodes = fits.reduce((count, { estimator }) => count + treeNodesIn(estimator.state), 0);
  if (nodes <= MAX_TREE_NODES) return [];
  return [
    `Its trees have ${Math.ceil(nodes / 1e6)} million nodes, and Tabfit writes at most ${MAX_TREE_NODES / 1e6} million. A larger min_samples_leaf makes a forest smaller.`,
  ];
}
