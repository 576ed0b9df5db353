import { useId } from "react";
import { Field, type FieldProps } from "./field.tsx";

export type Option<Value extends string = string> = readonly [value: Value, label: string];

export function optionsOf<Value extends string>(labels: Record<Value, string>): Option<Value>[] {
  return Object.entries(labels) as [Value, string][];
}

export function Options({ options }: { options: readonly Option[] }) {
  return options.map(([value, label]) => (
    <option key={value} value={value}>
      {label}
    </option>
  ));
}

interface SelectProps<Value extends string> extends FieldProps {
  value: Value | undefined;
  options: readonly Option<Value>[];
  /** The label of a first option that stands for no value. */
  unset?: string;
  onChange(value: Value | undefined): void;
}

export function SelectField<Value extends string>({
  value,
  options,
  unset,
  onChange,
  ...field
}: SelectProps<Value>) {
  return (
    <Field {...field}>
      {(control) => (
        <select
          {...control}
          value={value ?? ""}
          onChange={({ target }) => onChange(options.find(([each]) => each === target.value)?.[0])}
        >
          {unset && <option value="">{unset}</option>}
          <Options options={options} />
        </select>
      )}
    </Field>
  );
}

interface CheckboxProps extends Omit<FieldProps, "error"> {
  checked: boolean;
  onChange(checked: boolean): void;
}

export function Checkbox({ label, hint, setting, checked, onChange }: CheckboxProps) {
  const id = useId();
  return (
    <div className="checkbox" data-setting={setting}>
      <input
        id={id}
        type="checkbox"
        checked={checked}
        aria-describedby={hint ? `${id}-hint` : undefined}
        onChange={({ target }) => onChange(target.checked)}
      />
      <label htmlFor={id}>{label}</label>
      {hint && (
        <p id={`${id}-hint`} className="hint">
          {hint}
        </p>
      )}
    </div>
  );
}

interface SegmentedProps<Value extends string> {
  label: string;
  value: Value | undefined;
  options: readonly Option<Value>[];
  onChange(value: NoInfer<Value>): void;
}

export function Segmented<Value extends string>({ label, value, options, onChange }: SegmentedProps<Value>) {
  const name = useId();
  return (
    <fieldset className="segmented">
      <legend className="visually-hidden">{label}</legend>
      {options.map(([each, text]) => (
        <label key={each}>
          <input
            type="radio"
            className="overlay-input"
            name={name}
            checked={each === value}
            onChange={() => onChange(each)}
          />
          {text}
        </label>
      ))}
    </fieldset>
  );
}
