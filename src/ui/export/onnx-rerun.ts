// ONNX export supports no text columns, clusters or engineered features, so the page offers a run without them.
import type { Config } from "../../automl/config.ts";
import { removeFeatures } from "../features/actions.ts";
import { rerunWith } from "../store/rerun.ts";
import type { EndedRun } from "../store/run.ts";
import { configure } from "../store/setup.ts";

const preprocessingOf = ({ preprocess }: Config) => (typeof preprocess === "object" ? preprocess : undefined);

/** Undefined if the run uses none of the three, or if no column would be left. */
export function runWithoutObstacles(ended: EndedRun): { label: string; start(): void } | undefined {
  const { result, workspace } = ended;
  const preprocessing = preprocessingOf(workspace.config);
  const used = result.columns.filter(({ used }) => used);
  const original = new Set(workspace.table.columns.map(({ name }) => name));
  const engineered = used.filter(({ column }) => !original.has(column));
  const texts = used.filter(({ kind }) => kind === "text" && preprocessing?.text !== "categories");
  const obstacles = [
    texts.length > 0 && "text",
    preprocessing?.clusters && "clusters",
    engineered.length > 0 && "engineered features",
  ].filter((each) => typeof each === "string");
  if (obstacles.length === 0 || texts.length + engineered.length === used.length) return undefined;

  const dropped = texts.map(({ column }) => column);
  const change = (config: Config): void => {
    const current = preprocessingOf(config);
    const drop = [...new Set([...config.drop, ...dropped])];
    const keep = config.keep.filter((name) => !dropped.includes(name));
    removeFeatures({ ...config, drop, keep }, config.features ?? []);
    configure({ engineer: undefined, ...(current && { preprocess: { ...current, clusters: undefined } }) });
  };
  return {
    label: `Run again without ${new Intl.ListFormat("en-GB").format(obstacles)}`,
    start: () => rerunWith(ended, change, "export"),
  };
}
