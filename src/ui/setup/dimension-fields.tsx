import type { Param, ParamDefinitions } from "../../ml/search/params.ts";
import type { Dimension, Range } from "../../ml/search/space.ts";
import { Button } from "../controls/button.tsx";
import { type Option, optionsOf, SelectField } from "../controls/choices.tsx";
import {
  formatParamList,
  formatParamValue,
  parseParamList,
  parseParamValue,
} from "../controls/parameter-text.ts";
import { NumberField, TextField } from "../controls/text-fields.tsx";
import { controlLabel } from "../labels.ts";
import { defaultDimension, defaultValues, TYPE_LABELS, typesFor } from "./dimensions.ts";

const SCALES = optionsOf({ linear: "Linear", log: "Log" });
const GRIDS = optionsOf({ even: "Four points", listed: "Listed points", none: "Left out" });

interface RangeFieldsProps {
  param: Param;
  range: Range;
  onChange(range: Range): void;
}

function RangeFields({ param, range, onChange }: RangeFieldsProps) {
  const { low, high, log, points } = range;
  const grid = points === undefined ? "even" : points.length > 0 ? "listed" : "none";
  const startingPoints = { even: undefined, listed: [low, high], none: [] };
  return (
    <>
      <NumberField label="From" value={low} onCommit={(end = low) => onChange({ ...range, low: end })} />
      <NumberField label="To" value={high} onCommit={(end = high) => onChange({ ...range, high: end })} />
      <SelectField
        label="Scale"
        value={log ? "log" : "linear"}
        options={SCALES}
        onChange={(scale) => onChange({ ...range, log: scale === "log" })}
      />
      <SelectField
        label="In a grid"
        value={grid}
        options={GRIDS}
        onChange={(chosen = grid) => onChange({ ...range, points: startingPoints[chosen] })}
      />
      {grid === "listed" && (
        <TextField
          label="Grid points"
          value={formatParamList(points ?? [])}
          onCommit={(text) => onChange({ ...range, points: parseParamList(param, text) })}
        />
      )}
    </>
  );
}

interface Props {
  name: string;
  definitions: ParamDefinitions;
  dimension: Dimension;
  /** Gets undefined when the parameter is removed. */
  onChange(dimension: Dimension | undefined): void;
}

function ConditionFields({ name, definitions, dimension, onChange }: Props) {
  const { when } = dimension;
  const others = Object.keys(definitions).filter((other) => other !== name);
  return (
    <>
      <SelectField
        label="Only when"
        unset="Always"
        value={when?.param}
        options={others.map((other): Option => [other, other])}
        onChange={(param) =>
          onChange({
            ...dimension,
            when:
              param === undefined
                ? undefined
                : { param, values: defaultValues(definitions[param]).slice(0, 1) },
          })
        }
      />
      {when && (
        <TextField
          label="Is one of"
          value={formatParamList(when.values)}
          onCommit={(text) =>
            onChange({
              ...dimension,
              when: { ...when, values: parseParamList(definitions[when.param], text) },
            })
          }
        />
      )}
    </>
  );
}

/** How one parameter is searched. */
export function DimensionFields(props: Props) {
  const { name, definitions, dimension, onChange } = props;
  const param = definitions[name];
  return (
    <fieldset className="dimension">
      <legend>
        {controlLabel(name)} <span className="hint">{param.about}</span>
      </legend>
      <Button label="Remove" link onClick={() => onChange(undefined)} />
      <div className="fields">
        <SelectField
          label="Tries"
          value={dimension.type}
          options={typesFor(param).map((type) => [type, TYPE_LABELS[type]] as const)}
          onChange={(type) => onChange({ ...defaultDimension(param, type), when: dimension.when })}
        />
        {"low" in dimension && <RangeFields param={param} range={dimension} onChange={onChange} />}
        {dimension.type === "categorical" && (
          <div className="double">
            <TextField
              label="Values"
              hint={param.kind === "sizes" ? "Semicolons part the lists." : undefined}
              value={formatParamList(dimension.values)}
              onCommit={(text) => onChange({ ...dimension, values: parseParamList(param, text) })}
            />
          </div>
        )}
        {dimension.type === "fixed" && (
          <TextField
            label="Value"
            value={formatParamValue(dimension.value)}
            onCommit={(text) => onChange({ ...dimension, value: parseParamValue(param, text) })}
          />
        )}
        <ConditionFields {...props} />
      </div>
    </fieldset>
  );
}
