import { percent } from "../../format/index.ts";
import type { Option } from "../controls/choices.tsx";
import { Disclosure } from "../controls/surfaces.tsx";
import { NumberOption, type OptionsProps, SelectOption } from "./option-fields.tsx";
import { TestFileField } from "./test-file.tsx";

const SETTINGS = [
  "validation",
  "folds",
  "repeats",
  "testSize",
  "group",
  "time",
  "sampleRows",
  "testFile",
  "testRead",
];

export function ValidationOptions({ workspace, catalogue, setup }: OptionsProps) {
  const { table, config, testFile } = workspace;
  const scheme = catalogue.validation.find(
    ({ name }) => name === (setup?.plan.validation.scheme ?? config.validation),
  );
  const columns = table.columns
    .filter(({ name }) => name !== config.target)
    .map(({ name }): Option => [name, name]);
  const holdout = testFile ? "your test file" : `${percent(config.testSize)} held out`;
  // An unused field stays visible while it differs from its default, as its value may be invalid.
  const showsRepeats = config.validation === "repeated" || config.repeats !== table.defaults.repeats;
  const showsShare = !testFile || config.testSize !== table.defaults.testSize;
  return (
    <Disclosure
      title="Validation"
      about={scheme && `${scheme.label} · ${setup?.plan.validation.folds ?? config.folds} folds · ${holdout}`}
      settings={SETTINGS}
    >
      <div className="fields">
        <SelectOption
          setting="validation"
          label="Scheme"
          hint={scheme?.about}
          unset="Automatic"
          options={catalogue.validation.map(({ name, label }) => [name, label] as const)}
        />
        <NumberOption setting="folds" label="Folds" hint="From 2 to 100." />
        {showsRepeats && (
          <NumberOption setting="repeats" label="Repeats" hint="How often the folds are drawn." />
        )}
        {showsShare && <NumberOption setting="testSize" label="Holdout share" hint="From 0.01 to 0.9." />}
        <NumberOption
          setting="sampleRows"
          label="Stratified sample"
          placeholder="All rows"
          hint="Use only this many rows."
        />
        <SelectOption
          setting="group"
          label="Group column"
          hint="Rows that share its value stay on the same side."
          unset="None"
          options={columns}
        />
        <SelectOption
          setting="time"
          label="Time column"
          hint="Models learn from earlier rows and are tested on later ones."
          unset="None"
          options={columns}
        />
      </div>
      <TestFileField workspace={workspace} />
    </Disclosure>
  );
}
