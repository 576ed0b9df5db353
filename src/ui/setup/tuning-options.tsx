import { counted } from "../../data/input-error.ts";
import { Checkbox, type Option, SelectField } from "../controls/choices.tsx";
import { Fold } from "../controls/surfaces.tsx";
import { configure } from "../store/table.ts";
import { NumberOption, type OptionsProps } from "./option-fields.tsx";

const SETTINGS = ["tune", "topK", "selector", "optimizer", "trials", "pruneRatio"];
const PICKS = [
  ["optimizer", "Optimizer", "optimizers"],
  ["selector", "Choose finalists by", "selectors"],
] as const;

export function TuningOptions({ workspace, catalogue }: OptionsProps) {
  const { config } = workspace;
  return (
    <Fold
      title="Tuning"
      about={config.tune ? `The best ${counted(config.topK, "model")}` : "Off"}
      settings={SETTINGS}
    >
      <Checkbox
        label="Tune the best models"
        hint="Tries other parameters. The defaults are trial 0, so tuning never loses to them."
        checked={config.tune}
        onChange={(tune) => configure({ tune })}
      />
      <div className="fields">
        <NumberOption
          workspace={workspace}
          setting="topK"
          label="Models to tune"
          hint="The top K of the leaderboard."
        />
        {PICKS.map(([setting, label, list]) => (
          <SelectField
            key={setting}
            {...{ setting, label }}
            hint={catalogue[list].find(({ name }) => name === config[setting])?.about}
            value={config[setting]}
            options={catalogue[list].map(({ name }): Option => [name, name])}
            onChange={(name) => configure({ [setting]: name })}
          />
        ))}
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
          hint="The share dropped after screening; 0 keeps all."
        />
      </div>
    </Fold>
  );
}
