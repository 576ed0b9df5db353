import type { Option } from "../controls/choices.tsx";
import { Disclosure } from "../controls/surfaces.tsx";
import { NumberOption, type OptionsProps, SelectOption } from "./option-fields.tsx";

const SETTINGS = ["selector", "stabilityWeight", "gapPenalty", "tieTest", "tieLevel"];
const SELECTOR_LABELS = new Map([
  ["topk", "Score"],
  ["stability", "Stability"],
  ["generalization", "Generalisation"],
]);
const labelOf = (name: string): string => SELECTOR_LABELS.get(name) ?? name;

export function SelectionOptions({ workspace, catalogue: { selectors, tieTests } }: OptionsProps) {
  const { config, table } = workspace;
  const { selector, tieTest, tieLevel } = config;
  // An unused weight stays visible while it differs from its default, as its value may be invalid.
  const isShown = (setting: "stabilityWeight" | "gapPenalty", usedBy: string): boolean =>
    selector === usedBy || config[setting] !== table.defaults[setting];
  const test = tieTests.find(({ name }) => name === tieTest)?.label;
  return (
    <Disclosure
      title="Selection"
      about={`By ${labelOf(selector).toLowerCase()} · ties by the ${test} at ${tieLevel}`}
      settings={SETTINGS}
    >
      <div className="fields">
        <SelectOption
          setting="selector"
          label="Choose finalists by"
          hint={selectors.find(({ name }) => name === selector)?.about}
          options={selectors.map(({ name }): Option => [name, labelOf(name)])}
        />
        {isShown("stabilityWeight", "stability") && (
          <NumberOption
            setting="stabilityWeight"
            label="Stability weight"
            hint="Times the spread over the folds."
          />
        )}
        {isShown("gapPenalty", "generalization") && (
          <NumberOption
            setting="gapPenalty"
            label="Gap penalty"
            hint="Times the gap to the training score."
          />
        )}
        <SelectOption
          setting="tieTest"
          label="Test for ties"
          hint="Compares each model's folds with the best one's."
          options={tieTests.map(({ name, label }) => [name, label] as const)}
        />
        <NumberOption
          setting="tieLevel"
          label="Significance level"
          hint="A lower level calls more models tied."
        />
      </div>
    </Disclosure>
  );
}
