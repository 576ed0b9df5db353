import { useId } from "react";
import { taskOf } from "../../ml/target.ts";
import { type Option, Options } from "../controls/choices.tsx";

interface PickerProps {
  label: string;
  value: string;
  options: readonly Option[];
  onChange(value: string): void;
}

/** A select with its label on the same line, for a heading. */
export function Picker({ label, value, options, onChange }: PickerProps) {
  const id = useId();
  return (
    <div className="picker">
      <label htmlFor={id}>{label}</label>
      <select id={id} value={value} onChange={({ target }) => onChange(target.value)}>
        <Options options={options} />
      </select>
    </div>
  );
}

export const namesAsOptions = (names: readonly string[]): Option[] => names.map((name) => [name, name]);

interface Props {
  classes: readonly string[];
  label: number;
  onChange(label: number): void;
}

/** Hidden for two classes, where the positive class is always the one shown. */
export function ClassPicker({ classes, label, onChange }: Props) {
  if (taskOf(classes.length) !== "multiclass") return null;
  return (
    <Picker
      label="Class"
      value={String(label)}
      options={classes.map((name, at) => [String(at), name])}
      onChange={(value) => onChange(Number(value))}
    />
  );
}
