import { Button, IconButton } from "../../../ui/controls/button.tsx";
import { SelectField } from "../../../ui/controls/choices.tsx";
import { NumberField, TextField } from "../../../ui/controls/text-fields.tsx";
import { METRIC_KINDS, POSITION } from "../engine/config/constants.ts";
import type { SimulatedMetric, Simulation } from "../engine/config/schema.ts";
import type { SettingPath } from "../engine/config/text.ts";
import {
  ChoiceSetting,
  EntryList,
  NumberSetting,
  optionsIncluding,
  TextSetting,
  useForm,
} from "./form-fields.tsx";
import type { SettingEdit } from "./store.ts";

type Influence = SimulatedMetric["follows"][number];

const FOLLOWS_POSITION: Influence = { source: POSITION, weight: 1, lag: 0 };

export const metricNames = ({ metrics }: Simulation): string[] => metrics.map(({ name }) => name);

/** The edits that update every reference to a renamed metric. */
function renameReferences(simulation: Simulation, from: string, to: string): SettingEdit[] {
  const { metrics, correlations, events, training } = simulation;
  const renamed = (name: string): string => (name === from ? to : name);
  const changes: SettingEdit[] = [];
  for (const [at, { follows }] of metrics.entries())
    if (follows.some(({ source }) => source === from))
      changes.push([
        ["metrics", at, "follows"],
        follows.map((each) => ({ ...each, source: renamed(each.source) })),
      ]);
  for (const [at, { between }] of correlations.entries())
    if (between.includes(from)) changes.push([["correlations", at, "between"], between.map(renamed)]);
  for (const [at, { metric }] of events.entries())
    if (metric === from) changes.push([["events", at, "metric"], to]);
  if (training.target === from) changes.push([["training", "target"], to]);
  return changes;
}

/** Writes the whole list, since the text may have it in short form or not at all. */
function Influences({ metric: { name, follows }, path }: { metric: SimulatedMetric; path: SettingPath }) {
  const { simulation, change } = useForm();
  const sources = [POSITION, ...metricNames(simulation).filter((each) => each !== name)];
  const set = (changed: Influence[]): void => change([[...path, "follows"], changed]);
  return (
    <div className="wide stack tight">
      {follows.map((influence, at) => {
        const { source, weight, lag } = influence;
        const edit = (part: Partial<Influence>): void => set(follows.with(at, { ...influence, ...part }));
        return (
          <div key={at} className="simulator-influence">
            <SelectField
              label="Follows"
              value={source}
              options={optionsIncluding(sources, source)}
              onChange={(source) => edit({ source })}
            />
            <NumberField label="Weight" value={weight} onCommit={(weight = 1) => edit({ weight })} />
            <NumberField label="Lag" value={lag} onCommit={(lag = 0) => edit({ lag })} />
            <IconButton
              icon="close"
              label={`Remove the link from ${source}`}
              onClick={() => set(follows.toSpliced(at, 1))}
            />
          </div>
        );
      })}
      <div className="row">
        {follows.length === 0 && <span className="hint">It follows nothing.</span>}
        <Button label="Add something to follow" link onClick={() => set([...follows, FOLLOWS_POSITION])} />
      </div>
    </div>
  );
}

export function MetricFields() {
  const { simulation, change } = useForm();
  const rename = ({ name }: SimulatedMetric, path: SettingPath, to: string): void => {
    const isTaken = (each: string, times: number): boolean =>
      [POSITION, ...metricNames(simulation)].filter((other) => other === each).length > times;
    // References to a duplicated name are ambiguous, so they are left alone.
    change(
      [[...path, "name"], to],
      ...(isTaken(name, 1) || isTaken(to, 0) ? [] : renameReferences(simulation, name, to)),
    );
  };
  return (
    <EntryList
      list="metrics"
      noun="metric"
      make={(name) => ({
        name,
        table: simulation.metrics.at(-1)?.table ?? "metrics",
        kind: "number",
        low: 0,
        high: 100,
        follows: [FOLLOWS_POSITION],
        noise: 0.1,
        missing: 0,
      })}
    >
      {(metric, path) => (
        <>
          <TextField label="Name" value={metric.name} onCommit={(to) => rename(metric, path, to)} />
          <TextSetting label="Fact table" path={[...path, "table"]} />
          <ChoiceSetting label="Kind" path={[...path, "kind"]} choices={METRIC_KINDS} />
          <NumberSetting label="Low" path={[...path, "low"]} />
          <NumberSetting label="High" path={[...path, "high"]} />
          <NumberSetting label="Noise" path={[...path, "noise"]} />
          <NumberSetting label="Share missing" path={[...path, "missing"]} />
          <Influences metric={metric} path={path} />
        </>
      )}
    </EntryList>
  );
}

export function CorrelationFields() {
  const names = metricNames(useForm().simulation);
  return (
    <EntryList
      list="correlations"
      noun="correlation"
      make={() => ({ between: [names[0] ?? "", names.at(-1) ?? ""], value: 0.3 })}
    >
      {(_, path) => (
        <>
          <ChoiceSetting label="Between" path={[...path, "between", 0]} choices={names} />
          <ChoiceSetting label="And" path={[...path, "between", 1]} choices={names} />
          <NumberSetting label="Correlation" path={[...path, "value"]} />
        </>
      )}
    </EntryList>
  );
}
