import type { Config } from "../../automl/config.ts";
import { counted, percent } from "../../format/index.ts";
import { prunedGrid } from "../../ml/search/samplers/non-adaptive.ts";
import { Button } from "../controls/button.tsx";
import { Checkbox } from "../controls/choices.tsx";
import { Note } from "../controls/notices.tsx";
import { OptimizerField } from "../controls/optimizer-field.tsx";
import { Disclosure } from "../controls/surfaces.tsx";
import { optimizerLabel } from "../labels.ts";
import { configure } from "../store/setup.ts";
import { NumberOption, type OptionsProps } from "./option-fields.tsx";

const SETTINGS = ["tune", "topK", "optimizer", "trials", "pruneRatio", "studies"];

/** Warns when screening every setting costs more than pruning a few of them saves. */
function PruningCost({ pruneRatio, optimizer, budget }: Config) {
  const isInUse = optimizer ? optimizer === prunedGrid.name : budget === undefined;
  const rungs = prunedGrid.rungs?.(pruneRatio) ?? [];
  const extra = rungs.reduce((work, [resource, share]) => work + resource * share, 0) - 1;
  if (!isInUse || !(pruneRatio > 0 && extra > 1e-9)) return null;
  return (
    <Note tone="warning">
      A prune ratio of {pruneRatio} costs about {percent(extra)} more than no pruning: screening every setting
      takes more work than dropping so few saves. Raise it, or use 0.
    </Note>
  );
}

function Studies({ studies }: Pick<Config, "studies">) {
  return (
    <fieldset data-setting="studies">
      <legend>Your own studies</legend>
      {studies.map(({ models, optimizer, trials }, at) => (
        <div key={models.join()} className="row">
          {models.join(" or ")}
          <span className="hint">
            {[optimizer && optimizerLabel(optimizer), trials && counted(trials, "trial")]
              .filter(Boolean)
              .join(" · ")}
          </span>
          <Button label="Remove" link onClick={() => configure({ studies: studies.toSpliced(at, 1) })} />
        </div>
      ))}
    </fieldset>
  );
}

export function TuningOptions({ workspace }: OptionsProps) {
  const { tune, topK, optimizer, studies } = workspace.config;
  const about = [
    tune ? `The best ${counted(topK, "model")}` : "Off",
    optimizer && optimizerLabel(optimizer),
    studies.length > 0 && `${counted(studies.length, "study", "studies")} of your own`,
  ];
  return (
    <Disclosure title="Tuning" about={about.filter(Boolean).join(" · ")} settings={SETTINGS}>
      <Checkbox
        setting="tune"
        label="Tune the best models"
        hint="Tries other parameters. The defaults are trial 0, so tuning never loses to them."
        checked={tune}
        onChange={(on) => configure({ tune: on })}
      />
      <div className="fields">
        <NumberOption setting="topK" label="Models to tune" hint="The top K of the selection." />
        <OptimizerField
          setting="optimizer"
          defaultHint="Pruned grid, or TPE under a time budget."
          value={optimizer}
          onChange={(name) => configure({ optimizer: name })}
        />
        <NumberOption
          setting="trials"
          label="Trials"
          placeholder="By effort"
          hint="The most for each model."
        />
        <NumberOption
          setting="pruneRatio"
          label="Prune ratio"
          hint="The share of a pruned grid dropped after screening; 0 keeps all."
        />
      </div>
      <PruningCost {...workspace.config} />
      {studies.length > 0 && <Studies studies={studies} />}
    </Disclosure>
  );
}
