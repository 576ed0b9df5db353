import { counted } from "../../data/input-error.ts";
import type { Config } from "../../experiment/config.ts";
import { Checkbox } from "../controls/choices.tsx";
import { OptimizerField } from "../controls/optimizer-field.tsx";
import { Fold } from "../controls/surfaces.tsx";
import { configure } from "../store/table.ts";
import { optimizerLabel } from "../wording.ts";
import { NumberOption, type OptionsProps } from "./option-fields.tsx";

const SETTINGS = ["tune", "topK", "optimizer", "trials", "pruneRatio", "studies"];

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
          <button
            type="button"
            className="link"
            onClick={() => configure({ studies: studies.toSpliced(at, 1) })}
          >
            Remove
          </button>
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
    <Fold title="Tuning" about={about.filter(Boolean).join(" · ")} settings={SETTINGS}>
      <Checkbox
        label="Tune the best models"
        hint="Tries other parameters. The defaults are trial 0, so tuning never loses to them."
        checked={tune}
        onChange={(on) => configure({ tune: on })}
      />
      <div className="fields">
        <NumberOption
          workspace={workspace}
          setting="topK"
          label="Models to tune"
          hint="The top K of the selection."
        />
        <OptimizerField
          setting="optimizer"
          otherwise="Pruned grid, or TPE under a time budget."
          value={optimizer}
          onChange={(name) => configure({ optimizer: name })}
        />
        <NumberOption
          workspace={workspace}
          setting="trials"
          label="Trials"
          placeholder="By effort"
          hint="The most for each model."
        />
        <NumberOption
          workspace={workspace}
          setting="pruneRatio"
          label="Prune ratio"
          hint="The share of a pruned grid dropped after screening; 0 keeps all."
        />
      </div>
      {studies.length > 0 && <Studies studies={studies} />}
    </Fold>
  );
}
