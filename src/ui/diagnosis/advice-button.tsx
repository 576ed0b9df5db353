import type { Advice } from "../../automl/diagnosis.ts";
import { modelsSetting } from "../store/model-choices.ts";
import { useCatalogue } from "../store/queries.ts";
import { chosenModelsOf, rerunWith } from "../store/rerun.ts";
import type { EndedRun } from "../store/run.ts";
import { configure } from "../store/setup.ts";

interface Props {
  ended: EndedRun;
  action: NonNullable<Advice["action"]>;
  /** Follows the action's label. */
  suffix: string;
  isPrimary?: boolean;
}

/** Makes the advised change to the setup, and starts a run with it. */
export function AdviceButton({ ended, action: { label, change }, suffix, isPrimary }: Props) {
  const catalogue = useCatalogue().data;
  const { drop = [], addModels, set } = change;
  const apply = () =>
    rerunWith(ended, (config) =>
      configure({
        ...set,
        drop: [...new Set([...config.drop, ...drop])],
        keep: config.keep.filter((name) => !drop.includes(name)),
        ...(addModels &&
          catalogue &&
          modelsSetting(config, [...chosenModelsOf(ended, catalogue), ...addModels])),
      }),
    );
  return (
    <button
      type="button"
      className={isPrimary ? "button primary advice-button" : "button advice-button"}
      disabled={addModels && !catalogue}
      onClick={apply}
    >
      {label} {suffix}
    </button>
  );
}
