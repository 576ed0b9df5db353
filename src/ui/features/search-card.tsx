import type { Engine } from "../../automl/feature-settings.ts";
import { Checkbox, optionsOf, SelectField } from "../controls/choices.tsx";
import { Card } from "../controls/surfaces.tsx";
import { NumberField } from "../controls/text-fields.tsx";
import { DescriptionField } from "../language-model/description-field.tsx";
import { useApp } from "../store/app.ts";
import { useLanguageModel } from "../store/language-model.ts";
import { configure } from "../store/setup.ts";
import type { Workspace } from "../store/workspace.ts";
import { cancelSearch, changeSearchSettings, startSearch } from "./actions.ts";
import { columnOptions, timeOptions } from "./column-options.ts";
import { ENGINE_LABELS, METHOD_LABELS } from "./labels.ts";

const ENGINES = Object.keys(ENGINE_LABELS) as Engine[];

interface Props {
  workspace: Workspace;
  step?: string;
  failure?: string;
}

export function SearchCard({ workspace, step, failure }: Props) {
  const { table, config, relatedFile } = workspace;
  const settings = useApp((state) => state.featureSearchSettings);
  const hasModel = Boolean(useLanguageModel());
  const columns = table.columns.filter(({ name }) => name !== config.target);
  const isPossible: Record<Engine, boolean> = {
    tabular: true,
    time: config.time !== undefined,
    relational: relatedFile !== undefined,
    text: columns.some(({ kind }) => kind === "text"),
    llm: hasModel,
  };
  const selected = settings.engines ?? ENGINES;
  const engines = selected.filter((engine) => isPossible[engine]);
  const entity = columns.find(({ name }) => name === settings.entity)?.name;
  return (
    <Card
      title="Search"
      about="Half of the training rows choose the features, and the other half judge them. The holdout is not touched."
    >
      <fieldset className="engines">
        <legend className="visually-hidden">Engines</legend>
        {ENGINES.map((engine) => (
          <fieldset key={engine} disabled={!isPossible[engine]}>
            <Checkbox
              label={ENGINE_LABELS[engine].label}
              hint={ENGINE_LABELS[engine].about}
              checked={engines.includes(engine)}
              onChange={(isOn) =>
                changeSearchSettings({
                  engines: ENGINES.filter((each) => (each === engine ? isOn : selected.includes(each))),
                })
              }
            />
          </fieldset>
        ))}
      </fieldset>
      <div className="fields">
        <SelectField
          label="Select by"
          value={settings.method ?? "boosting"}
          options={optionsOf(METHOD_LABELS)}
          onChange={(method) => changeSearchSettings({ method })}
        />
        <NumberField
          label="Most new features"
          placeholder="10"
          value={settings.maxFeatures}
          onCommit={(maxFeatures) => changeSearchSettings({ maxFeatures })}
        />
        <SelectField
          label="Time column"
          hint="Validation then follows it too."
          unset="None"
          value={config.time}
          options={timeOptions(columns)}
          onChange={(time) => configure({ time, validation: undefined })}
        />
        {isPossible.time && (
          <SelectField
            label="One history for each"
            hint="Such as a shop or a patient."
            unset="Guess"
            value={entity}
            options={columnOptions(columns.filter(({ name }) => name !== config.time))}
            onChange={(chosen) => changeSearchSettings({ entity: chosen })}
          />
        )}
      </div>
      {engines.includes("llm") && <DescriptionField />}
      <div className="row">
        <button
          type="button"
          className={step ? "button" : "button primary"}
          disabled={!step && engines.length === 0}
          onClick={() =>
            step ? cancelSearch(workspace) : startSearch(workspace, { ...settings, engines, entity })
          }
        >
          {step && <span className="spinner" />}
          {step ? "Stop searching" : "Find features"}
        </button>
        <span className="muted" aria-live="polite">
          {step}
        </span>
      </div>
      {failure && (
        <p role="alert" className="fault">
          {failure}
        </p>
      )}
    </Card>
  );
}
