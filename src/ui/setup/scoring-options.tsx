import { type Option, SelectField } from "../controls/choices.tsx";
import { Fold } from "../controls/surfaces.tsx";
import { configure } from "../store/table.ts";
import { direction } from "../wording.ts";
import type { OptionsProps } from "./option-fields.tsx";

export function ScoringOptions({ workspace: { config }, catalogue, task, setup }: OptionsProps) {
  const problem = setup?.plan.task === task ? setup.plan.problem : task === "regression" ? task : undefined;
  const metrics = catalogue.metrics.filter(({ problems }) =>
    problems.some((each) => (problem ? each === problem : each !== "regression")),
  );
  const metric = metrics.find(({ name }) => name === (config.metric ?? setup?.plan.metric));
  const classes = problem === "binary" ? setup?.plan.classes : undefined;
  const about = [
    metric && `${metric.label}, ${direction(metric.higherIsBetter)}`,
    classes && `positive class: ${classes[1]}`,
  ];
  return (
    <Fold title="Metric" about={about.filter(Boolean).join(" · ")} settings={["metric", "positiveClass"]}>
      <div className="fields">
        <SelectField
          setting="metric"
          label="Rank models by"
          hint={metric?.about}
          unset="The usual metric"
          value={config.metric}
          options={metrics.map(({ name, label }): Option => [name, label])}
          onChange={(chosen) => configure({ metric: chosen })}
        />
        {classes && (
          <SelectField
            setting="positiveClass"
            label="Positive class"
            hint="The one to be found, for precision, recall and the like."
            unset="The rarer one"
            value={config.positiveClass}
            options={classes.toSorted().map((label): Option => [label, label])}
            onChange={(positiveClass) => configure({ positiveClass })}
          />
        )}
      </div>
    </Fold>
  );
}
