import { KIND_TITLES } from "../../../automl/diagnosis.ts";
import { SelectField } from "../../../ui/controls/choices.tsx";
import { Card, Disclosure } from "../../../ui/controls/surfaces.tsx";
import { ARCHETYPE, FAULT_KINDS, OUTPUT_FORMATS, PERIOD_STEPS } from "../engine/config/constants.ts";
import type { Simulation } from "../engine/config/schema.ts";
import { ArchetypeFields, AttributeFields, EventFields } from "./entry-fields.tsx";
import {
  ChoiceSetting,
  NumberSetting,
  SimulationContext,
  SwitchSetting,
  TextSetting,
} from "./form-fields.tsx";
import { CorrelationFields, MetricFields, metricNames } from "./metric-fields.tsx";
import { editSimulation } from "./store.ts";

const FAULT_OPTIONS = FAULT_KINDS.map(
  (fault) => [fault, fault === "none" ? "None" : KIND_TITLES[fault]] as const,
);

const listOrNone = (names: readonly string[]): string => names.join(", ") || "None";
const namesOf = (entries: readonly { name: string }[]): string => listOrNone(entries.map(({ name }) => name));

export function SimulationForm({ simulation }: { simulation: Simulation }) {
  const { archetypes, metrics, correlations, events, attributes, training, output } = simulation;
  return (
    <SimulationContext value={simulation}>
      <Card
        title="What to simulate"
        about="Entities, such as customers, are followed over time. Each is of one archetype, whose curve moves its metrics."
      >
        <div className="fields narrow">
          <TextSetting label="Entity" path={["entities", "name"]} />
          <NumberSetting label="How many" path={["entities", "count"]} />
          <NumberSetting label="Seed" path={["seed"]} />
          <TextSetting label="First day" path={["periods", "start"]} />
          <ChoiceSetting label="A period is a" path={["periods", "step"]} choices={PERIOD_STEPS} />
          <NumberSetting label="Periods" path={["periods", "count"]} />
          <NumberSetting label="Periods held out" path={["periods", "holdout"]} />
          <ChoiceSetting
            label="Column to predict"
            path={["training", "target"]}
            choices={[...metricNames(simulation), ARCHETYPE]}
          />
          <SelectField
            label="Plant a fault"
            value={training.fault}
            options={FAULT_OPTIONS}
            onChange={(fault) => editSimulation(simulation, [[["training", "fault"], fault]])}
          />
        </div>
      </Card>
      <div className="disclosures">
        <Disclosure title="Archetypes" about={namesOf(archetypes)}>
          <p className="hint">
            Shares add up to 1. Low and high are positions from 0 to 1; times and widths are shares of the
            whole time.
          </p>
          <ArchetypeFields />
        </Disclosure>
        <Disclosure title="Metrics" about={namesOf(metrics)}>
          <p className="hint">
            A metric goes from low to high as what it follows does. Noise is a share of that range, and a lag
            is in periods.
          </p>
          <MetricFields />
        </Disclosure>
        <Disclosure
          title="Correlations"
          about={listOrNone(correlations.map(({ between }) => between.join(" with ")))}
        >
          <p className="hint">Between two metrics' noise, on top of what they share by following.</p>
          <CorrelationFields />
        </Disclosure>
        <Disclosure title="Events" about={namesOf(events)}>
          <EventFields />
        </Disclosure>
        <Disclosure title="Attributes" about={namesOf(attributes)}>
          <p className="hint">They describe an entity and drive nothing. A bridge gives it several values.</p>
          <AttributeFields />
        </Disclosure>
        <Disclosure title="Variation" about="How entities of one archetype differ">
          <div className="fields">
            <NumberSetting
              label="Level"
              hint="How far an entity lies above or below its curve."
              path={["variation", "level"]}
            />
            <NumberSetting label="Timing" hint="How early or late it is." path={["variation", "timing"]} />
            <NumberSetting
              label="Wander"
              hint="How far it strays from period to period."
              path={["variation", "wander"]}
            />
            <NumberSetting
              label="Lasting noise"
              hint="The share of a metric's noise that stays with an entity."
              path={["variation", "lasting"]}
            />
          </div>
        </Disclosure>
        <Disclosure title="Output" about={output.format === "csv" ? "CSV" : "Parquet"}>
          <div className="fields">
            <TextSetting label="Name of the simulation" path={["name"]} />
            <ChoiceSetting label="Format" path={["output", "format"]} choices={OUTPUT_FORMATS} />
            <SwitchSetting
              label="Manifest"
              hint="The truth: archetypes, trajectories and the cut-off."
              path={["output", "manifest"]}
            />
            <SwitchSetting
              label="Entity features"
              hint="A row for each entity, with its true archetype."
              path={["output", "entityFeatures"]}
            />
            <SwitchSetting
              label="Training table"
              hint="Ready to train on. Always written when a fault is planted."
              path={["output", "trainingTable"]}
            />
          </div>
        </Disclosure>
      </div>
    </SimulationContext>
  );
}
