import { useState } from "react";
import type { Tuning } from "../../automl/result.ts";
import { Button } from "../controls/button.tsx";
import { Options } from "../controls/choices.tsx";
import { OptimizerField } from "../controls/optimizer-field.tsx";
import { RowCheckboxes } from "../controls/row-checkboxes.tsx";
import { SettingLink } from "../controls/setting-link.tsx";
import { Disclosure } from "../controls/surfaces.tsx";
import { NumberField } from "../controls/text-fields.tsx";
import { isTunable } from "../store/model-choices.ts";
import { startStudy, studyKey } from "../store/rerun.ts";
import type { EndedRun } from "../store/run.ts";
import { showView } from "../store/view-address.ts";

const MORE_TRIALS = ["5", "10", "25", "50", "100"];

export function ContinueStudy({ ended, tuning }: { ended: EndedRun; tuning: Tuning }) {
  const { rows, optimizer, trials } = tuning;
  const [more, setMore] = useState("10");
  const requested = ended.workspace.config.studies.find(
    ({ models }) => studyKey(models) === studyKey(rows),
  )?.trials;
  const shortfall =
    ended.result.budget === null
      ? "It has no settings left to try."
      : "The time budget or the settings ran out.";
  return (
    <div className="row">
      <select aria-label="Trials to add" value={more} onChange={({ target }) => setMore(target.value)}>
        <Options options={MORE_TRIALS.map((count) => [count, `${count} more trials`])} />
      </select>
      <Button
        label="Continue the study"
        onClick={() => startStudy(ended, { models: rows, optimizer, trials: trials.length + Number(more) })}
      />
      <SettingLink setting="spaces" label="Edit the search spaces" />
      {ended.result.status === "finished" && trials.length < (requested ?? 0) && (
        <span className="hint">{shortfall}</span>
      )}
    </div>
  );
}

export function NewStudy({ ended }: { ended: EndedRun }) {
  const [models, setModels] = useState<string[]>([]);
  const [optimizer, setOptimizer] = useState<string>();
  const [trials, setTrials] = useState<number>();
  const rows = ended.result.leaderboard
    .filter((row) => row.status === "ok" && isTunable(row))
    .map(({ id }) => id);
  const start = (): void => {
    // Clears the study in the URL, which would otherwise stay on screen.
    showView("tuning", "");
    startStudy(ended, { models, optimizer, trials });
  };
  return (
    <Disclosure
      title="New study"
      about="Tune any model, or several at once with the choice among them as a parameter"
    >
      <RowCheckboxes label="Models in the study" rows={rows} picked={models} onChange={setModels} />
      <div className="fields">
        <OptimizerField defaultHint="As in Setup." value={optimizer} onChange={setOptimizer} />
        <NumberField label="Most trials" placeholder="As in Setup" value={trials} onCommit={setTrials} />
      </div>
      <div className="row">
        <Button
          primary
          label="Start the study"
          disabled={models.length === 0 || Number.isNaN(trials)}
          onClick={start}
        />
      </div>
    </Disclosure>
  );
}
