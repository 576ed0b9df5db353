import { controlLabel } from "../labels.ts";
import { Checkbox } from "./choices.tsx";

interface Props {
  label: string;
  rows: readonly string[];
  picked: readonly string[];
  onChange(picked: string[]): void;
}

/** Checkboxes for leaderboard rows. A ticked row that has left the leaderboard stays listed, so it can be unticked. */
export function RowCheckboxes({ label, rows, picked, onChange }: Props) {
  return (
    <fieldset>
      <legend>{label}</legend>
      <div className="picks">
        {[...new Set([...rows, ...picked])].map((id) => (
          <Checkbox
            key={id}
            label={controlLabel(id)}
            checked={picked.includes(id)}
            onChange={(on) => onChange(on ? [...picked, id] : picked.filter((each) => each !== id))}
          />
        ))}
      </div>
    </fieldset>
  );
}
