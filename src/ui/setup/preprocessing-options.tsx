import type { Config } from "../../automl/config.ts";
import { counted } from "../../format/index.ts";
import type { Preprocessing } from "../../ml/features/preprocessing.ts";
import { Checkbox, type Option, optionsOf, SelectField } from "../controls/choices.tsx";
import { Disclosure } from "../controls/surfaces.tsx";
import { NumberField, TextField } from "../controls/text-fields.tsx";
import { configure } from "../store/setup.ts";
import type { OptionsProps } from "./option-fields.tsx";

type PipelineGrid = NonNullable<Config["pipelineGrid"]>;

const IMPUTERS = optionsOf<Preprocessing["impute"]>({
  median: "Median",
  mean: "Mean",
  most_frequent: "Most frequent",
});
const SCALERS = optionsOf<Preprocessing["scale"]>({
  standard: "Standard",
  minmax: "Min-max",
  robust: "Robust",
  quantile: "Quantile",
  none: "No scaling",
});
const ENCODINGS = optionsOf<Preprocessing["encode"]>({
  auto: "By number of categories",
  onehot: "One-hot",
  ordinal: "Ordinal",
  target: "Mean of the outcome",
});
const SELECTS: ["impute" | "scale" | "encode", string, Option[]][] = [
  ["impute", "Fill gaps with", IMPUTERS],
  ["scale", "Scaling", SCALERS],
  ["encode", "Encode categories", ENCODINGS],
];
const COUNTS = [
  ["select", "Best features to keep", "0 keeps all."],
  ["pca", "Principal components", "0 for no PCA."],
] as const;
const TEXT_ENCODINGS = optionsOf<Preprocessing["text"]>({
  auto: "By its length",
  both: "Words and character runs",
  words: "Words",
  characters: "Character runs",
  categories: "Categories",
});
const TEXT_COUNTS = [
  ["textTerms", "Most terms", "In each text column. The commonest are kept."],
  ["textComponents", "Text components", "For models that cannot read the terms themselves."],
] as const;
const SWITCHES = [
  ["flagMissing", "Flag gaps", "Adds a column that says where a value was missing."],
  ["clip", "Clip outliers", "Pulls extreme values in."],
] as const;

/** Uses the labels of the form's controls. */
export function describePreprocessing(choices: Partial<Preprocessing>): string {
  const selected = SELECTS.flatMap(([name, label, options]) =>
    options.filter(([value]) => value === choices[name]).map(([, text]) => `${label}: ${text}`),
  );
  const switched = SWITCHES.filter(([name]) => name in choices).map(
    ([name, label]) => `${label}: ${choices[name] ? "on" : "off"}`,
  );
  return [...selected, ...switched].join(", ");
}

function setChoice(choices: Preprocessing, name: keyof Preprocessing, value: unknown): void {
  configure({ preprocess: { ...choices, [name]: value } });
}

function TextChoices({ choices }: { choices: Preprocessing }) {
  return (
    <div className="fields">
      <SelectField
        label="Read free text as"
        hint="Parts of words help with typos and endings."
        options={TEXT_ENCODINGS}
        value={choices.text}
        onChange={(value) => setChoice(choices, "text", value)}
      />
      {choices.text !== "categories" &&
        TEXT_COUNTS.map(([name, label, hint]) => (
          <NumberField
            key={name}
            label={label}
            hint={hint}
            placeholder="automatic"
            value={choices[name] || undefined}
            onCommit={(value) => setChoice(choices, name, value ?? 0)}
          />
        ))}
    </div>
  );
}

function Choices({ choices }: { choices: Preprocessing }) {
  const set = (name: keyof Preprocessing, value: unknown): void => setChoice(choices, name, value);
  return (
    <div className="fields">
      {SELECTS.map(([name, label, options]) => (
        <SelectField
          key={name}
          label={label}
          options={options}
          value={choices[name]}
          onChange={(value) => set(name, value)}
        />
      ))}
      {COUNTS.map(([name, label, hint]) => (
        <NumberField
          key={name}
          label={label}
          hint={hint}
          value={choices[name]}
          onCommit={(value) => set(name, value ?? 0)}
        />
      ))}
      {SWITCHES.map(([name, label, hint]) => (
        <Checkbox
          key={name}
          label={label}
          hint={hint}
          checked={choices[name]}
          onChange={(on) => set(name, on)}
        />
      ))}
    </div>
  );
}

function Alternatives({ grid }: { grid: PipelineGrid }) {
  const set = (name: keyof PipelineGrid, values: unknown[]): void => {
    const steps = Object.entries({ ...grid, [name]: values }).filter(([, each]) => each?.length);
    configure({ pipelineGrid: steps.length > 0 ? Object.fromEntries(steps) : undefined });
  };
  return (
    <div className="fields" data-setting="pipelineGrid">
      {SELECTS.map(([name, label, options]) => {
        const chosen: string[] = grid[name] ?? [];
        return (
          <fieldset key={name} className="stack tight">
            <legend>{label}</legend>
            {options.map(([value, text]) => (
              <Checkbox
                key={value}
                label={text}
                checked={chosen.includes(value)}
                onChange={(on) =>
                  set(name, on ? [...chosen, value] : chosen.filter((each) => each !== value))
                }
              />
            ))}
          </fieldset>
        );
      })}
      <fieldset className="stack tight">
        <legend>With and without</legend>
        {SWITCHES.map(([name, label]) => (
          <Checkbox
            key={name}
            label={label}
            checked={name in grid}
            onChange={(on) => set(name, on ? [true, false] : [])}
          />
        ))}
      </fieldset>
      {COUNTS.map(([name, label, hint]) => (
        <TextField
          key={name}
          label={label}
          hint={`${hint} Give a list, such as 0, 5, 10.`}
          value={grid[name]?.join(", ") ?? ""}
          onCommit={(text) => set(name, text.match(/[^\s,]+/g)?.map(Number) ?? [])}
        />
      ))}
    </div>
  );
}

export function PreprocessingOptions({ workspace: { table, config } }: OptionsProps) {
  const { preprocess, pipelineGrid = {} } = config;
  const defaults = table.defaults.preprocess;
  const choices = preprocess !== false && { ...defaults, ...(typeof preprocess === "object" && preprocess) };
  const combinations = Object.values(pipelineGrid).reduce((product, values) => product * values.length, 1);
  const hasText = table.columns.some(({ name, kind }) => kind === "text" && name !== config.target);
  const isDefault = JSON.stringify(choices) === JSON.stringify(defaults);
  return (
    <>
      <Disclosure
        title="Preprocessing"
        about={!choices ? "None" : isDefault ? "Chosen from each column's profile" : "Your choices"}
        settings={["preprocess"]}
      >
        <div data-setting="preprocess">
          <Checkbox
            label="Preprocess the columns"
            hint="Without it, labels are only numbered, and gaps filled for the models that need that."
            checked={choices !== false}
            onChange={(on) => configure({ preprocess: on && defaults })}
          />
        </div>
        {choices && <Choices choices={choices} />}
        {choices && hasText && <TextChoices choices={choices} />}
      </Disclosure>
      <Disclosure
        title="Pipeline grid"
        about={config.pipelineGrid ? counted(combinations, "combination") : "Off"}
        settings={["pipelineGrid"]}
      >
        <p className="muted">
          Tick alternatives. Each model is tried with every combination that makes a difference to it.
        </p>
        <Alternatives grid={pipelineGrid} />
      </Disclosure>
    </>
  );
}
