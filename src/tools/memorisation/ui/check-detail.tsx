// biome-ignore-all lint/suspicious/noArrayIndexKey: a diff's segments never change order, and may repeat
import { percent } from "../../../format/index.ts";
import { DataTable } from "../../../ui/controls/data-table.tsx";
import { Stat } from "../../../ui/controls/surfaces.tsx";
import { type CheckResult, formatSmallP, type ScoredAnswer } from "../engine/checks.ts";

const MARKS = { same: "span", missing: "del", extra: "ins" } as const;

function Answers({ title, answers }: { title: string; answers: ScoredAnswer[] }) {
  return (
    <>
      <p className="hint memorisation-text">
        Grey is the end of what was given. <del>Struck out</del> is in the file but not in the answer, and{" "}
        <ins>underlined</ins> is in the answer but not in the file.
      </p>
      <DataTable
        label={`Answers: ${title}`}
        className="memorisation-answers"
        rows={answers}
        columns={[
          {
            header: "The answer against the file",
            className: "memorisation-text",
            cell: ({ prefix, segments }) => (
              <>
                {prefix && <code className="muted">{prefix}</code>}
                <code>
                  {segments.map(({ kind, text }, at) => {
                    const Mark = MARKS[kind];
                    return <Mark key={at}>{text}</Mark>;
                  })}
                </code>
              </>
            ),
          },
          {
            header: "Edit distance",
            numeric: true,
            cell: ({ distance, isGuessable }) => (
              <>
                {distance === 0 ? "Exact" : distance}
                {isGuessable && <small>Can be guessed</small>}
              </>
            ),
          },
        ]}
      />
    </>
  );
}

export function CheckDetail({ title, result }: { title: string; result: CheckResult }) {
  const { score, remarks, answers, comparison } = result;
  return (
    <>
      {score && (
        <dl className="stats">
          <Stat label="Exact" value={`${score.hits} of ${score.queries}`} />
          <Stat label="Chance" value={percent(score.chance)} note="By copying and patterns" />
          <Stat label="p" value={formatSmallP(score.pValue)} note="Of so many by chance" />
          <Stat label="Edit distance" value={score.meanDistance.toFixed(1)} note="Mean, in characters" />
        </dl>
      )}
      <p>{remarks.join(" ")}</p>
      {comparison && (
        <DataTable
          label={`Comparison: ${title}`}
          className="memorisation-answers"
          rows={comparison.rows}
          columns={comparison.header.map((header, at) => ({
            header,
            rowHeader: at === 0,
            cell: (row: string[]) => row[at],
          }))}
        />
      )}
      {answers.length > 0 && <Answers title={title} answers={answers} />}
    </>
  );
}
