// biome-ignore-all lint/suspicious/noArrayIndexKey: a finding's lists never change order, and may repeat
import { percent } from "../../../format/numbers.ts";
import { Scroller, Stat } from "../../../ui/controls/surfaces.tsx";
import { type Finding, showPValue, type Trial } from "../engine/checks.ts";

const MARKS = { same: "span", missing: "del", extra: "ins" } as const;

function Trials({ title, trials }: { title: string; trials: Trial[] }) {
  return (
    <>
      <p className="hint memorisation-text">
        Grey is the end of what was given. <del>Struck out</del> is in the file but not in the answer, and{" "}
        <ins>underlined</ins> is in the answer but not in the file.
      </p>
      <Scroller className="memorisation-answers">
        <table aria-label={`Answers: ${title}`}>
          <thead>
            <tr>
              <th>The answer against the file</th>
              <th className="number">Edit distance</th>
            </tr>
          </thead>
          <tbody>
            {trials.map(({ cue, pieces, distance, isGuessable }, at) => (
              <tr key={at}>
                <td className="memorisation-text">
                  {cue && <code className="muted">{cue}</code>}
                  <code>
                    {pieces.map(({ kind, text }, at) => {
                      const Mark = MARKS[kind];
                      return <Mark key={at}>{text}</Mark>;
                    })}
                  </code>
                </td>
                <td className="number">
                  {distance === 0 ? "Exact" : distance}
                  {isGuessable && <small>Can be guessed</small>}
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      </Scroller>
    </>
  );
}

export function FindingDetail({ title, finding }: { title: string; finding: Finding }) {
  const { score, remarks, trials, comparison } = finding;
  return (
    <>
      {score && (
        <dl className="stats">
          <Stat label="Exact" value={`${score.hits} of ${score.queries}`} />
          <Stat label="Chance" value={percent(score.chance)} note="By copying and patterns" />
          <Stat label="p" value={showPValue(score.pValue)} note="Of so many by chance" />
          <Stat label="Edit distance" value={score.meanDistance.toFixed(1)} note="Mean, in characters" />
        </dl>
      )}
      <p>{remarks.join(" ")}</p>
      {comparison && (
        <Scroller className="memorisation-answers">
          <table aria-label={`Comparison: ${title}`}>
            <thead>
              <tr>
                {comparison.header.map((name) => (
                  <th key={name}>{name}</th>
                ))}
              </tr>
            </thead>
            <tbody>
              {comparison.rows.map(([name, ...cells], at) => (
                <tr key={at}>
                  <th scope="row">{name}</th>
                  {cells.map((cell, at) => (
                    <td key={at}>{cell}</td>
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
        </Scroller>
      )}
      {trials.length > 0 && <Trials title={title} trials={trials} />}
    </>
  );
}
