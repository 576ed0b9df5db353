import type { EffortName } from "../../automl/schedule/effort.ts";
import { optionsOf } from "../controls/choices.tsx";
import { Disclosure } from "../controls/surfaces.tsx";
import { NumberOption, type OptionsProps, SelectOption } from "./option-fields.tsx";

const EFFORT_LABELS: Record<EffortName, string> = {
  quick: "Quick",
  standard: "Standard",
  thorough: "Thorough",
};
const SETTINGS = ["effort", "budget", "costLimit", "timeout", "seed", "jobs"];

export function ComputeOptions({ workspace }: OptionsProps) {
  const { effort, budget, seed } = workspace.config;
  return (
    <Disclosure
      title="Effort and limits"
      about={`${budget ? `A budget of ${budget} s` : EFFORT_LABELS[effort]} · seed ${seed}`}
      settings={SETTINGS}
    >
      <div className="fields">
        <SelectOption
          setting="effort"
          label="Effort"
          hint={
            budget
              ? "The time budget takes its place."
              : "More effort tunes longer, and gives slow models more rows."
          }
          options={optionsOf(EFFORT_LABELS)}
        />
        <NumberOption
          setting="budget"
          label="Time budget"
          placeholder="None"
          hint="Seconds for the whole run, in place of the effort. The result then depends on this computer's speed."
        />
        <NumberOption
          setting="costLimit"
          label="Cost limit"
          placeholder="By effort"
          hint="Estimated seconds for one fit. A costlier model gets fewer rows."
        />
        <NumberOption setting="timeout" label="Timeout" hint="Seconds after which one fit is stopped." />
        <NumberOption setting="seed" label="Seed" hint="The same seed gives the same result." />
        <NumberOption
          setting="jobs"
          label="Workers"
          placeholder="Automatic"
          hint="They change the speed, never the result."
        />
      </div>
    </Disclosure>
  );
}
