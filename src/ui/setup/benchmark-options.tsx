import { Button } from "../controls/button.tsx";
import { type Option, SelectField } from "../controls/choices.tsx";
import { FileButton } from "../controls/file-button.tsx";
import { Disclosure } from "../controls/surfaces.tsx";
import { isTunable } from "../store/model-choices.ts";
import { chooseBenchmark } from "../store/setup.ts";
import type { OptionsProps } from "./option-fields.tsx";

export function BenchmarkOptions({
  workspace: {
    config: { benchmark },
    benchmarkFile,
  },
  setup,
}: OptionsProps) {
  const rows = setup?.entries.filter(isTunable).map(({ id }) => id) ?? [];
  const offered = new Set(benchmark === undefined ? rows : [...rows, benchmark]);
  return (
    <Disclosure title="Benchmark" about={benchmarkFile?.name ?? benchmark ?? "None"} settings={["benchmark"]}>
      <p className="hint">
        A model to beat. It is compared on the same rows, and stays the winner unless another is better.
      </p>
      <div className="fields" data-setting="benchmark">
        {!benchmarkFile && (
          <SelectField
            label="Pinned model"
            unset="None"
            value={benchmark}
            options={[...offered].map((id): Option => [id, id])}
            onChange={chooseBenchmark}
          />
        )}
        <div className="wide row">
          <FileButton label="Open a benchmark" onFile={chooseBenchmark} />
          <span className="hint">
            {benchmarkFile ? `${benchmarkFile.name} is the benchmark.` : "A model saved as a .tabfit file."}
          </span>
          {benchmarkFile && (
            <Button label="Remove the benchmark" link onClick={() => chooseBenchmark(undefined)} />
          )}
        </div>
      </div>
    </Disclosure>
  );
}
