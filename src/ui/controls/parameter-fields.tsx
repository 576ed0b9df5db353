import { accepts, describeValues, type Param, type ParamDefinitions } from "../../ml/search/params.ts";
import { controlLabel } from "../labels.ts";
import { type Option, SelectField } from "./choices.tsx";
import { formatParamValue, parseParamValue } from "./parameter-text.ts";
import { TextField } from "./text-fields.tsx";

interface ParameterFieldProps {
  name: string;
  param: Param;
  value: unknown;
  onChange(value: unknown): void;
}

function ParameterField({ name, param, value, onChange }: ParameterFieldProps) {
  const label = controlLabel(name);
  const hint = label === name ? param.about : `Also called ${name}. ${param.about}`;
  const unset = `Default: ${formatParamValue(param.default)}`;
  if (param.kind === "choice" || param.kind === "bool") {
    const values = [...(param.kind === "bool" ? [true, false] : []), ...(param.values ?? [])];
    return (
      <SelectField
        {...{ label, hint, unset }}
        value={value === undefined ? undefined : formatParamValue(value)}
        options={values.map((each): Option => [formatParamValue(each), formatParamValue(each)])}
        onChange={(text) => onChange(values.find((each) => formatParamValue(each) === text))}
      />
    );
  }
  return (
    <TextField
      {...{ label, hint }}
      placeholder={unset}
      value={value === undefined ? "" : formatParamValue(value)}
      error={
        value === undefined || accepts(param, value) ? undefined : `It must be ${describeValues(param)}.`
      }
      onCommit={(text) => onChange(text === "" ? undefined : parseParamValue(param, text))}
    />
  );
}

interface Props {
  definitions: ParamDefinitions;
  params: Record<string, unknown>;
  onChange(params: Record<string, unknown>): void;
}

/** A field for each of a model's hyperparameters. */
export function ParameterFields({ definitions, params, onChange }: Props) {
  const set = (name: string, value: unknown): void => {
    const { [name]: _before, ...others } = params;
    onChange(value === undefined ? others : { ...others, [name]: value });
  };
  return (
    <div className="fields">
      <p className="hint wide">A parameter that you set stays fixed. Tuning may change the others.</p>
      {Object.entries(definitions).map(([name, param]) => (
        <ParameterField
          key={name}
          name={name}
          param={param}
          value={params[name]}
          onChange={(value) => set(name, value)}
        />
      ))}
    </div>
  );
}
