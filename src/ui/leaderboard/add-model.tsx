import { useState } from "react";
import { Button } from "../controls/button.tsx";
import { Options } from "../controls/choices.tsx";
import { FAMILY_LABELS } from "../labels.ts";
import { modelsFor } from "../store/model-choices.ts";
import { useCatalogue } from "../store/queries.ts";
import { retrainWith } from "../store/rerun.ts";
import type { EndedRun } from "../store/run.ts";

const ALL_OTHERS = "*";

export function AddModel({ ended }: { ended: EndedRun }) {
  const catalogue = useCatalogue().data;
  const [picked, setPicked] = useState("");
  if (!catalogue) return null;
  const { task, leaderboard } = ended.result;
  const absent = modelsFor(catalogue, task).filter(
    ({ name }) => !leaderboard.some(({ model }) => model === name),
  );
  if (absent.length === 0) return <p className="hint">Every model that applies is on the board.</p>;
  const added = absent
    .filter(({ name }) => picked === name || picked === ALL_OTHERS)
    .map(({ name }) => ({ name, params: {} }));
  return (
    <div className="row">
      <select aria-label="Add a model" value={picked} onChange={({ target }) => setPicked(target.value)}>
        <option value="">Add a model…</option>
        {absent.length > 1 && <option value={ALL_OTHERS}>All {absent.length} others</option>}
        {[...new Set(absent.map(({ family }) => family))].map((family) => (
          <optgroup key={family} label={FAMILY_LABELS[family]}>
            <Options
              options={absent.filter((model) => model.family === family).map(({ name }) => [name, name])}
            />
          </optgroup>
        ))}
      </select>
      <Button
        label="Add and train"
        disabled={added.length === 0}
        onClick={() => retrainWith(ended, catalogue, (choices) => [...choices, ...added])}
      />
    </div>
  );
}
