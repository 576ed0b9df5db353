import "./setup.css";
import type { ReactNode } from "react";
import type { Dimension, Space } from "../../ml/search/space.ts";
import type { TaskKind } from "../../ml/target.ts";
import type { ModelDescription } from "../../workbench/catalogue.ts";
import { Options } from "../controls/choices.tsx";
import { paramsFor } from "../store/model-choices.ts";
import { DimensionFields } from "./dimension-fields.tsx";
import { defaultDimension } from "./dimensions.ts";

interface Props {
  model: ModelDescription;
  task: TaskKind;
  space: Space;
  onChange(space: Space): void;
  /** Further controls for the last row. */
  children?: ReactNode;
}

export function SpaceEditor({ model, task, space, onChange, children }: Props) {
  const set = (name: string, dimension: Dimension | undefined): void => {
    const { [name]: _before, ...rest } = space;
    onChange(dimension ? { ...space, [name]: dimension } : rest);
  };
  const unused = Object.keys(paramsFor(model, task)).filter((name) => !Object.hasOwn(space, name));
  return (
    <>
      <div className="stack tight">
        {Object.entries(space).map(([name, dimension]) => (
          <DimensionFields
            key={name}
            name={name}
            definitions={model.params}
            dimension={dimension}
            onChange={(changed) => set(name, changed)}
          />
        ))}
      </div>
      <div className="row">
        <select
          aria-label="Add a parameter"
          value=""
          onChange={({ target }) => set(target.value, defaultDimension(model.params[target.value]))}
        >
          <option value="">Add a parameter…</option>
          <Options options={unused.map((name) => [name, name])} />
        </select>
        {children}
      </div>
    </>
  );
}
