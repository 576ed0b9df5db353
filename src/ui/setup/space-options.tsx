import { useState } from "react";
import type { SearchOutline } from "../../automl/plan/searches.ts";
import { BASELINE } from "../../automl/row-names.ts";
import { formatCount, formatSeconds } from "../../format/index.ts";
import { Button } from "../controls/button.tsx";
import { Checkbox, type Option, SelectField } from "../controls/choices.tsx";
import { Disclosure, Stat } from "../controls/surfaces.tsx";
import { modelOfRow } from "../store/model-choices.ts";
import { configure } from "../store/setup.ts";
import type { OptionsProps } from "./option-fields.tsx";
import { SpaceEditor } from "./space-editor.tsx";

interface CostProps {
  outline: SearchOutline;
  isTimed: boolean;
}

function Cost({ outline: { gridSize, trials, trialSeconds }, isTimed }: CostProps) {
  return (
    <dl className="stats">
      <Stat label="Grid size" value={formatCount(gridSize)} note="settings" />
      {!isTimed && (
        <Stat label="Planned trials" value={formatCount(trials)} note="at most, besides trial 0" />
      )}
      <Stat
        label="Estimated cost"
        value={isTimed || trials > 0 ? formatSeconds(trialSeconds * (isTimed ? 1 : trials)) : "–"}
        note={isTimed ? "for each trial, on one core" : "on one core"}
      />
    </dl>
  );
}

export function SpaceOptions({ workspace: { config }, catalogue, task, setup }: OptionsProps) {
  const [chosen, setChosen] = useState<string>();
  const edited = config.spaces.map(({ model }) => model);
  const ids = [...new Set([...(setup?.searches.map(({ id }) => id) ?? []), ...edited])].filter(
    (id) => id !== BASELINE,
  );
  const id = ids.find((each) => each === chosen) ?? edited.at(-1) ?? ids.at(0);
  const outline = setup?.searches.find((search) => search.id === id);
  const model = catalogue.models.find(({ name }) => name === modelOfRow(id ?? ""));
  const space = config.spaces.find((each) => each.model === id)?.space ?? outline?.space ?? {};
  const others = config.spaces.filter((each) => each.model !== id);
  return (
    <Disclosure
      title="Search spaces"
      about={edited.length > 0 ? `Edited: ${edited.join(", ")}` : "Each model's own"}
      settings={["spaces", "proposeSpaces"]}
    >
      <p className="hint">
        What tuning may try. A grid search takes the grid's points; the other optimizers draw from the ranges.
      </p>
      <div data-setting="proposeSpaces">
        <Checkbox
          label="Let a language model propose spaces"
          hint="Only while one is switched on, or has proposed some in this experiment. A space that you edit here comes first."
          checked={config.proposeSpaces}
          onChange={(proposeSpaces) => configure({ proposeSpaces })}
        />
      </div>
      <div className="fields">
        <SelectField
          setting="spaces"
          label="Space of"
          value={id}
          options={ids.map((each): Option => [each, each])}
          onChange={setChosen}
        />
      </div>
      {outline && <Cost outline={outline} isTimed={config.budget !== undefined} />}
      {model && id && (
        <SpaceEditor
          key={id}
          {...{ model, task, space }}
          onChange={(changed) => configure({ spaces: [...others, { model: id, space: changed }] })}
        >
          {others.length < edited.length && (
            <Button
              label="Reset this space"
              link
              onClick={() => {
                setChosen(id);
                configure({ spaces: others });
              }}
            />
          )}
        </SpaceEditor>
      )}
    </Disclosure>
  );
}
