import { useState } from "react";
import { counted } from "../../format/index.ts";
import type { ModelFamily } from "../../ml/models/tags.ts";
import { formatParams, type Params } from "../../ml/search/params.ts";
import type { TaskKind } from "../../ml/target.ts";
import type { ModelDescription } from "../../workbench/catalogue.ts";
import { Button } from "../controls/button.tsx";
import { Checkbox, optionsOf, Segmented } from "../controls/choices.tsx";
import { Notices } from "../controls/notices.tsx";
import { ParameterFields } from "../controls/parameter-fields.tsx";
import { Disclosure } from "../controls/surfaces.tsx";
import { controlLabel, FAMILY_LABELS } from "../labels.ts";
import {
  type ChosenModel,
  listChoices,
  modelsFor,
  modelsSetting,
  paramsFor,
} from "../store/model-choices.ts";
import { configure } from "../store/setup.ts";
import type { OptionsProps } from "./option-fields.tsx";

const MODES = optionsOf({ default: "Default models", all: "All models", picked: "My own pick" });

interface ModelProps {
  model: ModelDescription;
  task: TaskKind;
  /** One for each time that the model is entered. */
  variants: ChosenModel["params"][];
  onChange(variants: ChosenModel["params"][]): void;
}

function ModelPick({ model, task, variants, onChange }: ModelProps) {
  const [isOpen, setOpen] = useState(false);
  const name = controlLabel(model.name);
  const changed = variants.some((params) => Object.keys(params).length > 0);
  const isEditing = isOpen && variants.length > 0;
  return (
    <li className={isEditing ? "model-pick editing" : "model-pick"}>
      <div className="model-pick-head">
        <Checkbox
          label={name}
          hint={model.about}
          checked={variants.length > 0}
          onChange={(on) => onChange(on ? [{}] : [])}
        />
        {variants.length > 0 && (
          <Button
            link
            label="Parameters"
            aria-label={`Parameters of ${name}`}
            aria-expanded={isOpen}
            onClick={() => setOpen(!isOpen)}
          />
        )}
      </div>
      {changed && !isOpen && (
        <code>{variants.map((params) => formatParams(params as Params)).join("; ")}</code>
      )}
      {isEditing &&
        variants.map((params, at) => (
          <fieldset key={at} className="variant">
            <legend className={variants.length > 1 ? undefined : "visually-hidden"}>Entry {at + 1}</legend>
            <ParameterFields
              definitions={paramsFor(model, task)}
              params={params}
              onChange={(next) => onChange(variants.with(at, next))}
            />
            <div className="row">
              {at === variants.length - 1 && (
                <Button
                  label="Enter it again with other parameters"
                  onClick={() => onChange([...variants, params])}
                />
              )}
              {variants.length > 1 && (
                <Button
                  label={`Remove entry ${at + 1}`}
                  onClick={() => onChange(variants.toSpliced(at, 1))}
                />
              )}
            </div>
          </fieldset>
        ))}
    </li>
  );
}

export function ModelOptions({ workspace: { config }, catalogue, task, setup }: OptionsProps) {
  const offered = modelsFor(catalogue, task);
  const choices = listChoices(config, setup?.entries ?? [], offered);
  const mode = Array.isArray(config.models) ? "picked" : (config.models ?? "default");
  const families: ModelFamily[] = [...new Set(offered.map(({ family }) => family))];
  const notices =
    setup?.entries.flatMap(({ id, reason }) => (reason ? [{ message: `${id}: ${reason}` }] : [])) ?? [];
  const replace = (names: string[], added: ChosenModel[]): void =>
    configure(modelsSetting(config, [...choices.filter(({ name }) => !names.includes(name)), ...added]));
  const variantsOf = (model: string) =>
    choices.filter(({ name }) => name === model).map(({ params }) => params);

  return (
    <Disclosure
      title="Models"
      about={
        (setup || config.models) &&
        `${counted(choices.length, "model")} of ${offered.length}, and a baseline that only guesses`
      }
      settings={["models"]}
    >
      <div data-setting="models" className="row">
        <Segmented
          label="Models to try"
          value={mode}
          options={MODES}
          onChange={(chosen) =>
            configure(
              chosen === "picked"
                ? modelsSetting(config, choices)
                : { models: chosen === "all" ? chosen : undefined },
            )
          }
        />
        <Button label="Clear the pick" link onClick={() => configure(modelsSetting(config, []))} />
      </div>
      <Notices notices={notices} />
      {families.map((family) => {
        const members = offered.filter((model) => model.family === family);
        const absent = members
          .filter(({ name }) => variantsOf(name).length === 0)
          .map(({ name }) => ({ name, params: {} }));
        const verb = absent.length > 0 ? "Pick all" : "Pick none";
        const toggle = () => replace(absent.length > 0 ? [] : members.map(({ name }) => name), absent);
        return (
          <section key={family} className="stack tight">
            <div className="row">
              <h2 className="eyebrow">{FAMILY_LABELS[family]}</h2>
              <Button link label={verb} aria-label={`${verb}: ${FAMILY_LABELS[family]}`} onClick={toggle} />
            </div>
            <ul className="model-picks">
              {members.map((model) => (
                <ModelPick
                  key={model.name}
                  model={model}
                  task={task}
                  variants={variantsOf(model.name)}
                  onChange={(variants) =>
                    replace(
                      [model.name],
                      variants.map((params) => ({ name: model.name, params })),
                    )
                  }
                />
              ))}
            </ul>
          </section>
        );
      })}
    </Disclosure>
  );
}
