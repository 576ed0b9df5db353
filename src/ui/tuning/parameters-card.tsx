import type { Tuning } from "../../automl/result.ts";
import { percent } from "../../format/numbers.ts";
import type { Trial } from "../../ml/search/study.ts";
import { meanOf } from "../../ml/search/trial-filter.ts";
import { BarList } from "../charts/bar-list.tsx";
import { CardFolds } from "../controls/card-folds.tsx";
import { Card, Fold } from "../controls/surfaces.tsx";
import { nameFirst } from "./joint-names.ts";
import { ParallelCoordinates } from "./parallel-coordinates.tsx";
import { axisOf, parameterAxes } from "./parameter-axes.ts";
import { Slices } from "./slices.tsx";

interface Props {
  tuning: Tuning;
  trials: Trial[];
  metric: string;
  higherIsBetter: boolean;
}

export function ParametersCard({ tuning, trials, metric, higherIsBetter }: Props) {
  const axes = parameterAxes(tuning, trials);
  if (axes.length === 0) return null;
  const bars = tuning.importance.map(({ param, share }) => ({
    name: nameFirst(param),
    value: share,
    text: percent(share),
  }));
  const complete = trials.filter(({ score }) => score);
  const score = axisOf(metric, complete, meanOf, "linear");
  return (
    <Card title="Parameter importance" about="How much of the trials' ranking each parameter explains alone.">
      {bars.length > 0 ? (
        <BarList label="Importance of each parameter" bars={bars} />
      ) : (
        <p className="hint">There are too few trials to tell.</p>
      )}
      <CardFolds>
        <Fold title="Slices" about={`${metric} against one parameter at a time`}>
          <Slices axes={axes} score={score} trials={trials} />
        </Fold>
        {complete.length > 1 && (
          <Fold
            title="Parallel coordinates"
            about="A line for each full trial: the stronger the better, and the best in orange"
          >
            <ParallelCoordinates
              axes={[...parameterAxes(tuning, complete), score]}
              trials={complete}
              higherIsBetter={higherIsBetter}
            />
          </Fold>
        )}
      </CardFolds>
    </Card>
  );
}
