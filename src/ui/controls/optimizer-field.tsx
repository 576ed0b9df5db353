import { optimizerLabel } from "../labels.ts";
import { useCatalogue } from "../store/queries.ts";
import { type Option, SelectField } from "./choices.tsx";

interface Props {
  value: string | undefined;
  /** What happens when none is chosen. */
  defaultHint: string;
  setting?: string;
  onChange(name: string | undefined): void;
}

export function OptimizerField({ defaultHint, ...field }: Props) {
  const optimizers = useCatalogue().data?.optimizers ?? [];
  return (
    <SelectField
      {...field}
      label="Optimizer"
      unset="Automatic"
      hint={optimizers.find(({ name }) => name === field.value)?.about ?? defaultHint}
      options={optimizers.map(({ name }): Option => [name, optimizerLabel(name)])}
    />
  );
}
