// Text, clusters and engineered features keep every model of a run out of ONNX, so the way out is a run without them.
import type { Config } from "../../automl/config.ts";
import { removeFeatures } from "../features/actions.ts";
import { rerunWith } from "../store/rerun.ts";
import type { EndedRun } from "../store/run.ts";
import { configure } from "../store/setup.ts";

const choicesOf = ({ preprocess }: Config) => (typeof preprocess === "object" ? preprocess : undefined);

/** Nothing, if the run has none of the three, or no other column. */
export function runWithoutObstacles(ended: EndedRun): { label: string; start(): void } | undefined {
  const { result, workspace } = ended;
  const choices = choicesOf(workspace.config);
  const used = result.columns.filter(({ used }) => used);
  const own = new Set(workspace.table.columns.map(({ name }) => name));
  const engineered = used.filter(({ column }) => !own.has(column));
  const texts = used.filter(({ kind }) => kind === "text" && choices?.text !== "categories");
  const obstacles = [
    texts.length > 0 && "text",
    choices?.clusters && "clusters",
    engineered.length > 0 && "engineered features",
  ].filter((each) => typeof each === "string");
  if (obstacles.length === 0 || texts.length + engineered.length === used.length) return undefined;

  const dropped = texts.map(({ column }) => column);
  const change = (config: Config): void => {
    const now = choicesOf(config);
    const drop = [...new Set([...config.drop, ...dropped])];
    const keep = config.keep.filter((name) => !dropped.includes(name));
    removeFeatures({ ...config, drop, keep }, config.features ?? []);
    configure({ engineer: undefined, ...(now && { preprocess: { ...now, clusters: undefined } }) });
  };
  return {
    label: `Run again without ${new Intl.ListFormat("en-GB").format(obstacles)}`,
    start: () => rerunWith(ended, change, "export"),
  };
}
