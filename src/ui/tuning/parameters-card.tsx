import type { Tuning } from "../../automl/result.ts";
import { percent } from "../../format/index.ts";
import { trialScore } from "../../ml/search/trial-filter.ts";
import { BarChart } from "../charts/bar-chart.tsx";
import { CardDisclosures } from "../controls/card-disclosures.tsx";
import { Card, Disclosure } from "../controls/surfaces.tsx";
import { ParallelCoordinates } from "./parallel-coordinates.tsx";
import { makeTrialAxis, parameterAxes } from "./parameter-axes.ts";
import { paramLabel } from "./parameter-names.ts";
import { Slices } from "./slices.tsx";
import type { TrialsProps } from "./trial-chart.tsx";

export function ParametersCard({ tuning, trials, metric, higherIsBetter }: TrialsProps & { tuning: Tuning }) {
  const axes = parameterAxes(tuning, trials);
  if (axes.length === 0) return null;
  const bars = tuning.importance.map(({ param, share }) => ({
    name: paramLabel(param),
    value: share,
    text: percent(share),
  }));
  const complete = trials.filter(({ score }) => score);
  const score = makeTrialAxis(metric, complete, trialScore, "linear");
  return (
    <Card title="Parameter importance" about="How much of the trials' ranking each parameter explains alone.">
      {bars.length > 0 ? (
        <BarChart label="Importance of each parameter" bars={bars} />
      ) : (
        <p className="hint">There are too few trials to tell.</p>
      )}
      <CardDisclosures>
        <Disclosure title="Slices" about={`${metric} against one parameter at a time`}>
          <Slices axes={axes} score={score} trials={trials} />
        </Disclosure>
        {complete.length > 1 && (
          <Disclosure
            title="Parallel coordinates"
            about="A line for each full trial: the stronger the better, and the best in orange"
          >
            <ParallelCoordinates
              axes={[...parameterAxes(tuning, complete), score]}
              trials={complete}
              higherIsBetter={higherIsBetter}
            />
          </Disclosure>
        )}
      </CardDisclosures>
    </Card>
  );
}
