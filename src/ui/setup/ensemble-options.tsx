import type { EnsembleMethod } from "../../ml/ensemble/combiner.ts";
import { Checkbox, optionsOf, SelectField } from "../controls/choices.tsx";
import { RowCheckboxes } from "../controls/row-checkboxes.tsx";
import { Disclosure } from "../controls/surfaces.tsx";
import { NumberField } from "../controls/text-fields.tsx";
import { ENSEMBLE_LABELS } from "../labels.ts";
import { isTunable } from "../store/model-choices.ts";
import { configure } from "../store/setup.ts";
import type { OptionsProps } from "./option-fields.tsx";

const SETTINGS = ["ensemble", "members", "calibrate", "tuneThreshold", "boundPredictions"];
const METHODS = (Object.keys(ENSEMBLE_LABELS) as EnsembleMethod[]).map(
  (name) => [name, ENSEMBLE_LABELS[name].label] as const,
);
const SOURCES = optionsOf({ best: "The best few", picked: "My own pick" });
const DEFAULT_MEMBER_COUNT = 3;

export function EnsembleOptions({ workspace: { config }, task, setup }: OptionsProps) {
  const { ensemble, members, calibrate, tuneThreshold, boundPredictions } = config;
  const method = ensemble === true ? "greedy" : ensemble || undefined;
  const rows = setup?.entries.filter(isTunable).map(({ id }) => id) ?? [];
  const source = members === undefined ? undefined : Array.isArray(members) ? "picked" : "best";
  return (
    <Disclosure title="Ensemble" about={method ? ENSEMBLE_LABELS[method].label : "Off"} settings={SETTINGS}>
      <div className="fields">
        <SelectField
          setting="ensemble"
          label="Method"
          hint={method ? ENSEMBLE_LABELS[method].about : "The winner is a single model."}
          value={method ?? "off"}
          options={[...METHODS, ["off", "Off"]]}
          onChange={(chosen) =>
            configure(chosen === "off" ? { ensemble: false, members: undefined } : { ensemble: chosen })
          }
        />
        {method && (
          <SelectField
            setting="members"
            label="Members"
            unset={method === "greedy" ? "Any model" : "The best three"}
            value={source}
            options={SOURCES}
            onChange={(chosen) =>
              configure({ members: chosen && (chosen === "best" ? DEFAULT_MEMBER_COUNT : rows) })
            }
          />
        )}
        {typeof members === "number" && (
          <NumberField
            label="How many"
            hint="At least 2."
            value={members}
            onCommit={(count) => configure({ members: count ?? DEFAULT_MEMBER_COUNT })}
          />
        )}
      </div>
      {Array.isArray(members) && (
        <RowCheckboxes
          label="Models to draw on"
          rows={rows}
          picked={members}
          onChange={(picked) => configure({ members: picked })}
        />
      )}
      {task === "regression" && (
        <div data-setting="boundPredictions">
          <Checkbox
            label="Keep predictions within bounds"
            hint="Never below 0 if no training value is, and within the scale of a share, a percentage or a rating."
            checked={boundPredictions !== false}
            onChange={(on) => configure({ boundPredictions: on ? undefined : false })}
          />
        </div>
      )}
      {task === "classification" && (
        <div className="pair" data-setting="calibrate tuneThreshold">
          <Checkbox
            label="Calibrate the probabilities"
            hint="The winner's, and only where that improves its score."
            checked={calibrate}
            onChange={(on) => configure({ calibrate: on })}
          />
          <Checkbox
            label="Tune the decision threshold"
            hint="For two classes, under a metric of labels such as F1."
            checked={tuneThreshold}
            onChange={(on) => configure({ tuneThreshold: on })}
          />
        </div>
      )}
    </Disclosure>
  );
}
