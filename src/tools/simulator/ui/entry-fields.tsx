// The form's lists of archetypes, events and attributes.

import { SelectField } from "../../../ui/controls/choices.tsx";
import { parseNumberInput, TextField } from "../../../ui/controls/text-fields.tsx";
import { ATTRIBUTE_STORAGES, CURVES, POSITION } from "../engine/config/constants.ts";
import type { EventRule } from "../engine/config/schema.ts";
import {
  ChoiceSetting,
  EntryList,
  NumberSetting,
  optionsIncluding,
  SwitchSetting,
  TextSetting,
  useForm,
} from "./form-fields.tsx";
import { metricNames } from "./metric-fields.tsx";

const NEW_ARCHETYPE = {
  share: 0.1,
  curve: "steady",
  low: 0.1,
  high: 0.9,
  at: 0.5,
  width: 0.4,
  cycle: 12,
} as const;

export function ArchetypeFields() {
  return (
    <EntryList list="archetypes" noun="archetype" make={(name) => ({ name, ...NEW_ARCHETYPE })}>
      {({ curve }, path) => (
        <>
          <TextSetting label="Name" path={[...path, "name"]} />
          <NumberSetting label="Share" path={[...path, "share"]} />
          <ChoiceSetting label="Curve" path={[...path, "curve"]} choices={CURVES} />
          <NumberSetting label="Low" path={[...path, "low"]} />
          <NumberSetting label="High" path={[...path, "high"]} />
          {curve !== "steady" && (
            <NumberSetting
              label={curve === "growth" || curve === "decline" ? "Turns at" : "Peaks at"}
              path={[...path, "at"]}
            />
          )}
          {curve === "seasonal" && <NumberSetting label="Periods in a cycle" path={[...path, "cycle"]} />}
          {curve !== "seasonal" && curve !== "steady" && (
            <NumberSetting label="Width" path={[...path, "width"]} />
          )}
        </>
      )}
    </EntryList>
  );
}

const TRIGGERS = [
  ["rate", "At a rate"],
  ["below", "Below a value"],
  ["above", "Above a value"],
] as const;

function withTrigger(rule: EventRule, trigger: EventRule["trigger"]): EventRule {
  const { name, metric = POSITION } = rule;
  if (trigger === "rate") return { name, trigger, rate: 0.1 };
  return rule.trigger === "rate"
    ? { name, trigger, metric, threshold: 0.5, streak: 1, once: true }
    : { ...rule, trigger };
}

export function EventFields() {
  const { simulation, change } = useForm();
  const sources = [POSITION, ...metricNames(simulation)];
  return (
    <EntryList list="events" noun="event" make={(name) => ({ name, trigger: "rate", rate: 0.1 })}>
      {(rule, path) => (
        <>
          <TextSetting label="Name" path={[...path, "name"]} />
          <SelectField
            label="Happens"
            value={rule.trigger}
            options={TRIGGERS}
            onChange={(trigger = "rate") => change([path, withTrigger(rule, trigger)])}
          />
          {rule.trigger === "rate" ? (
            <>
              <NumberSetting label="Rate in a period" path={[...path, "rate"]} />
              <ChoiceSetting
                label="Multiplied by"
                path={[...path, "metric"]}
                choices={sources}
                unset="Nothing"
              />
            </>
          ) : (
            <>
              <ChoiceSetting label="Metric" path={[...path, "metric"]} choices={sources} />
              <NumberSetting label="Threshold" path={[...path, "threshold"]} />
              <NumberSetting label="Periods in a row" path={[...path, "streak"]} />
              <SwitchSetting label="Once at most" path={[...path, "once"]} />
            </>
          )}
        </>
      )}
    </EntryList>
  );
}

const splitList = (text: string): string[] => text.split(",").flatMap((each) => each.trim() || []);

export function AttributeFields() {
  const { change } = useForm();
  return (
    <EntryList
      list="attributes"
      noun="attribute"
      make={(name) => ({ name, values: ["a", "b", "c"], storage: "column", most: 1 })}
    >
      {({ values, weights, storage }, path) => (
        <>
          <TextSetting label="Name" path={[...path, "name"]} />
          <SelectField
            label="Stored as"
            value={storage}
            options={optionsIncluding(ATTRIBUTE_STORAGES)}
            onChange={(chosen) =>
              change(
                [[...path, "storage"], chosen],
                [[...path, "most"], chosen === "bridge" ? Math.min(2, values.length) : 1],
              )
            }
          />
          {storage === "bridge" && <NumberSetting label="Most for an entity" path={[...path, "most"]} />}
          <div className="wide fields">
            <TextField
              label="Values"
              hint="Separated by commas."
              value={values.join(", ")}
              onCommit={(text) => change([[...path, "values"], splitList(text)])}
            />
            <TextField
              label="Weights"
              placeholder="Equal"
              value={weights?.join(", ") ?? ""}
              onCommit={(text) =>
                change([[...path, "weights"], text ? splitList(text).map(parseNumberInput) : undefined])
              }
            />
          </div>
        </>
      )}
    </EntryList>
  );
}
