import { Checkbox, SelectField } from "../../../ui/controls/choices.tsx";
import { controlLabel } from "../../../ui/labels.ts";

interface Props {
  legend: string;
  candidates: string[];
  picked: string[];
  onChange(picked: string[]): void;
}

const FIRST_SHOWN = 8;

export function ColumnPicker({ legend, candidates, picked, onChange }: Props) {
  const shown = candidates.filter((name, at) => at < FIRST_SHOWN || picked.includes(name));
  const others = candidates.filter((name) => !shown.includes(name));
  const set = (name: string | undefined, isPicked: boolean): void =>
    onChange(candidates.filter((each) => (each === name ? isPicked : picked.includes(each))));
  return (
    <fieldset className="column-picker">
      <legend>{legend}</legend>
      <div className="row">
        {shown.map((name) => (
          <Checkbox
            key={name}
            label={controlLabel(name)}
            checked={picked.includes(name)}
            onChange={(is) => set(name, is)}
          />
        ))}
        {others.length > 0 && (
          <SelectField
            label="Another column"
            unset="Choose one"
            value={undefined}
            options={others.map((name) => [name, name])}
            onChange={(name) => set(name, true)}
          />
        )}
      </div>
    </fieldset>
  );
}
