import { parseCustomMetric } from "../../ml/metrics/custom-name.ts";
import { type Option, SelectField } from "../controls/choices.tsx";
import { Disclosure } from "../controls/surfaces.tsx";
import { direction } from "../labels.ts";
import { configure } from "../store/setup.ts";
import { CustomMetricFields, defaultCustomMetric } from "./custom-metric-fields.tsx";
import { type OptionsProps, SelectOption } from "./option-fields.tsx";

export function ScoringOptions({ workspace: { config }, catalogue, task, setup }: OptionsProps) {
  const problem = setup?.plan.task === task ? setup.plan.problem : task === "regression" ? task : undefined;
  const metrics = catalogue.metrics.filter(({ problems }) =>
    problems.some((each) => (problem ? each === problem : each !== "regression")),
  );
  const metric = metrics.find(({ name }) => name === (config.metric ?? setup?.plan.metric));
  const classes = problem === "binary" ? setup?.plan.classes : undefined;
  const custom = parseCustomMetric(config.metric);
  const about = [
    custom && `Custom metric, ${direction(custom.higherIsBetter)}`,
    metric && `${metric.label}, ${direction(metric.higherIsBetter)}`,
    classes && `positive class: ${classes[1]}`,
  ];
  return (
    <Disclosure
      title="Metric"
      about={about.filter(Boolean).join(" · ")}
      settings={["metric", "positiveClass"]}
    >
      <div className="fields">
        <SelectField
          setting={custom ? undefined : "metric"}
          label="Rank models by"
          hint={metric?.about}
          unset="The usual metric"
          value={custom ? "custom" : config.metric}
          options={[
            ...metrics.map(({ name, label }): Option => [name, label]),
            ["custom", "Your own formula"],
          ]}
          onChange={(chosen) =>
            configure({ metric: chosen === "custom" ? defaultCustomMetric(task) : chosen })
          }
        />
        {custom && <CustomMetricFields custom={custom} task={task} />}
        {classes && (
          <SelectOption
            setting="positiveClass"
            label="Positive class"
            hint="The one to be found, for precision, recall and the like."
            unset="1, yes or true; else the rarer"
            options={classes.toSorted().map((label): Option => [label, label])}
          />
        )}
      </div>
    </Disclosure>
  );
}
