import { isAboutEntity, severeLeaks } from "../../automl/diagnosis.ts";
import { everydayScore, guessingScore } from "../../automl/everyday-score.ts";
import type { RunResult } from "../../automl/result.ts";
import { counted, quote, scoreOrDash } from "../../format/index.ts";
import type { Verdict } from "../../model/holdout.ts";
import { HoldoutScale } from "../charts/holdout-scale.tsx";
import { ExplainMetric } from "../controls/explain.tsx";
import { Icon, type IconName } from "../controls/icon.tsx";
import { Note } from "../controls/notices.tsx";
import { Stat } from "../controls/surfaces.tsx";
import { direction } from "../labels.ts";
import { useMetricLabel } from "../store/queries.ts";
import { NextSteps } from "./next-steps.tsx";

const HEADLINES: Record<Verdict["kind"] | "leaky", [IconName, string]> = {
  leaky: ["warning", "Do not trust this score"],
  better: ["check", "Beats guessing"],
  "no-better": ["warning", "No better than guessing"],
  unknown: ["info", "Too few rows to tell"],
};

export function VerdictCard({ result }: { result: RunResult }) {
  const { verdict, holdout, metric, secondaryMetric, higherIsBetter, status } = result;
  const labelOf = useMetricLabel(result.classes);
  if (!verdict || !holdout) {
    return (
      <Note>
        This run was cancelled before a winner was tested. The models that finished are below, and running
        again reuses their work.
      </Note>
    );
  }
  const kind = severeLeaks(result.diagnosis).length > 0 ? "leaky" : verdict.kind;
  const [icon, headline] = HEADLINES[kind];
  const entity = result.diagnosis.find(({ evidence }) => isAboutEntity(evidence))?.columns[0];
  const scope = kind === "better" && entity !== undefined && `, for known values of ${quote(entity)}`;
  const [summary, ...details] =
    kind === "leaky"
      ? ["It may do far worse on new rows, for the reason below."]
      : everydayScore(result, `Tested on ${counted(holdout.rows, "unseen row")}, the winner`);
  return (
    <section className="card verdict">
      <div className="stack tight">
        <h2 className={`verdict-kind verdict-${kind}`}>
          <Icon name={icon} />
          {headline}
          {scope}
        </h2>
        {summary && <p className="verdict-sentence">{summary}</p>}
        {details.length > 0 && <p>{details.join(" ")}</p>}
        <p className="muted">{verdict.sentence}</p>
      </div>
      <div className="stack tight">
        <dl className="stats">
          <Stat
            label={labelOf(metric)}
            help={<ExplainMetric name={metric} />}
            value={scoreOrDash(holdout.score)}
            note={`guessing: ${scoreOrDash(holdout.baseline)}; ${direction(higherIsBetter)}`}
          />
          <Stat
            label={labelOf(secondaryMetric)}
            help={<ExplainMetric name={secondaryMetric} />}
            value={scoreOrDash(holdout.metrics[secondaryMetric])}
            note={`guessing: ${scoreOrDash(guessingScore(result, secondaryMetric))}`}
          />
          {holdout.looks > 1 && (
            <Stat label="Looks at the holdout" value={holdout.looks} note="each one flatters it" />
          )}
        </dl>
        <figure>
          <HoldoutScale holdout={holdout} higherIsBetter={higherIsBetter} />
          {holdout.score !== null && (
            <figcaption className="hint">
              The band is the 95% interval: where the score on new rows is likely to lie.
            </figcaption>
          )}
        </figure>
      </div>
      {status === "finished" ? (
        <NextSteps isGood={kind === "better"} />
      ) : (
        <p className="hint wide">The final training was cancelled, so this run left no model to use.</p>
      )}
    </section>
  );
}
