// Fields that read and write the setting at a path of the configuration.

import { createContext, type ReactNode, use } from "react";
import { Button, IconButton } from "../../../ui/controls/button.tsx";
import { Checkbox, SelectField } from "../../../ui/controls/choices.tsx";
import { NumberField, TextField } from "../../../ui/controls/text-fields.tsx";
import type { Simulation } from "../engine/config/schema.ts";
import type { SettingPath } from "../engine/config/text.ts";
import { editSimulation, type SettingEdit } from "./store.ts";

export const SimulationContext = createContext<Simulation | undefined>(undefined);

export function useForm(): { simulation: Simulation; change(...changes: SettingEdit[]): void } {
  const simulation = use(SimulationContext) as Simulation;
  return { simulation, change: (...changes) => editSimulation(simulation, changes) };
}

function useSetting<Value>(path: SettingPath): [Value, (value: Value | undefined) => void] {
  const { simulation, change } = useForm();
  const value = path.reduce<unknown>((inner, step) => Reflect.get(inner as object, step), simulation);
  return [value as Value, (changed) => change([path, changed])];
}

interface Props {
  label: string;
  hint?: string;
  path: SettingPath;
}

export function NumberSetting({ path, ...field }: Props) {
  const [value, set] = useSetting<number>(path);
  return <NumberField {...field} value={value} onCommit={set} />;
}

export function TextSetting({ path, ...field }: Props) {
  const [value, set] = useSetting<string>(path);
  return <TextField {...field} value={value} onCommit={set} />;
}

export function SwitchSetting({ path, ...field }: Props) {
  const [value, set] = useSetting<boolean>(path);
  return <Checkbox {...field} checked={value} onChange={set} />;
}

/** Includes the current value even if it is invalid, so that the field matches the text. */
export const optionsIncluding = (names: readonly string[], current?: string) =>
  [...new Set([...names, ...(current ? [current] : [])])].map((name) => [name, name] as const);

type ChoiceProps = Props & { choices: readonly string[]; unset?: string };

export function ChoiceSetting({ path, choices, ...field }: ChoiceProps) {
  const [value, set] = useSetting<string | undefined>(path);
  return <SelectField {...field} value={value} options={optionsIncluding(choices, value)} onChange={set} />;
}

type ListName = "archetypes" | "metrics" | "correlations" | "events" | "attributes";

interface ListProps<Name extends ListName> {
  list: Name;
  /** One entry, as in "Add an archetype". */
  noun: string;
  /** A new entry, given a name that none has yet. */
  make(name: string): Simulation[Name][number];
  children(entry: Simulation[Name][number], path: SettingPath): ReactNode;
}

export function EntryList<Name extends ListName>({ list, noun, make, children }: ListProps<Name>) {
  const { simulation, change } = useForm();
  const entries: Simulation[Name][number][] = simulation[list];
  const titles = entries.map((entry) => ("name" in entry ? entry.name : entry.between.join(" and ")));
  const freeName = (number: number): string =>
    titles.includes(`${noun}_${number}`) ? freeName(number + 1) : `${noun}_${number}`;
  return (
    <>
      {entries.map((entry, at) => (
        <fieldset key={at} className="simulator-entry">
          <legend>{titles[at]}</legend>
          <div className="fields narrow">{children(entry, [list, at])}</div>
          <IconButton
            icon="close"
            label={`Remove ${noun} ${titles[at]}`}
            onClick={() => change([[list, at], undefined])}
          />
        </fieldset>
      ))}
      <div className="row">
        <Button
          label={`Add ${/^[aeiou]/.test(noun) ? "an" : "a"} ${noun}`}
          onClick={() => change([[list, entries.length], make(freeName(entries.length + 1))])}
        />
      </div>
    </>
  );
}
