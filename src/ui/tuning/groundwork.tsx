// What comes before the studies: which rows were selected for them, and the presets that were tried.

import type { RunResult } from "../../automl/result.ts";
import { formatScore, formatSpread } from "../../format/scores.ts";
import { counted } from "../../format/text.ts";
import { formatParams } from "../../ml/search/params.ts";
import { ExplainMetric, ExplainModel } from "../controls/explain.tsx";
import { SettingLink } from "../controls/setting-link.tsx";
import { Fold, Scroller } from "../controls/surfaces.tsx";
import { useMetricLabel } from "../store/queries.ts";

export function SelectionReasons({ result: { selection } }: { result: RunResult }) {
  if (selection.rows.length === 0) return null;
  return (
    <Fold title="Finalists" about={selection.about.replace(/\.$/, "")}>
      <Scroller>
        <table aria-label="Selection">
          <thead>
            <tr>
              <th className="rank">#</th>
              <th>Model</th>
              <th>Reasoning</th>
            </tr>
          </thead>
          <tbody>
            {selection.rows.map(({ id, reasoning, selected }, at) => (
              <tr key={id}>
                <td className="rank">{at + 1}</td>
                <td>
                  {id}
                  <ExplainModel name={id} />{" "}
                  {selected && <span className="badge badge-accent">Selected</span>}
                </td>
                <td className="roomy">{reasoning}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </Scroller>
      <p>
        <SettingLink setting="selector" label="Change how they are chosen" />
      </p>
    </Fold>
  );
}

export function Portfolio({ result: { portfolio, metric, higherIsBetter } }: { result: RunResult }) {
  const labelOf = useMetricLabel();
  if (portfolio.length === 0) return null;
  const ranked = portfolio.toSorted((a, b) => (a.score.mean - b.score.mean) * (higherIsBetter ? -1 : 1));
  return (
    <Fold
      title="Presets"
      about={`${counted(portfolio.length, "set")} of parameters known to be strong on many tables, tried before any search`}
    >
      <Scroller>
        <table aria-label="Presets">
          <thead>
            <tr>
              <th>Preset</th>
              <th className="number">
                {labelOf(metric)}
                <ExplainMetric name={metric} />
              </th>
              <th>Parameters</th>
            </tr>
          </thead>
          <tbody>
            {ranked.map(({ id, params, score: { mean, std } }) => (
              <tr key={id}>
                <td>
                  {id}
                  <ExplainModel name={id} />
                </td>
                <td className="number">
                  <strong>{formatScore(mean)}</strong>{" "}
                  <span className="muted">{formatSpread(std, mean)}</span>
                </td>
                <td className="roomy">
                  <code>{formatParams(params)}</code>
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      </Scroller>
    </Fold>
  );
}
