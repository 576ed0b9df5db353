import { Fragment, useEffect, useRef, useState } from "react";
import type { Cell } from "../../data/cell.ts";
import type { Notice } from "../../data/table.ts";
import { counted, formatCount, formatNumber, formatProbability } from "../../format/index.ts";
import { formatLevel } from "../../model/prediction/level.ts";
import type { NoveltyKind } from "../../model/prediction/novelty-kinds.ts";
import type { PredictionPreview } from "../../workbench/services/prediction-preview.ts";
import { Options } from "../controls/choices.tsx";
import { type ColumnDef, DataTable } from "../controls/data-table.tsx";
import { DownloadButton, withoutExtension } from "../controls/download-button.tsx";
import { Icon } from "../controls/icon.tsx";
import { Notices } from "../controls/notices.tsx";
import {
  describeReading,
  isReadingSetting,
  READING_SETTINGS,
  ReadingControls,
} from "../controls/reading-controls.tsx";
import { SettingLink } from "../controls/setting-link.tsx";
import { Card, Disclosure } from "../controls/surfaces.tsx";
import { type BatchPrediction, predictFile } from "../store/prediction.ts";
import { useCatalogue } from "../store/queries.ts";
import { DriftCard } from "./drift-card.tsx";

const LEVELS = [0.5, 0.8, 0.9, 0.95, 0.99];
const FORMAT_LABELS = new Map([
  ["xlsx", "Excel (xlsx)"],
  ["parquet", "Parquet"],
]);

const SURPRISE_LABELS: Record<NoveltyKind, { badge: string; about: string }> = {
  unseenCategory: { badge: "Unseen category", about: "a category that training did not have" },
  outOfRange: { badge: "Out of range", about: "a value far outside the training range" },
  newBlank: { badge: "New blank", about: "a blank in a column that had none" },
};

function formatInput(cell: Cell | undefined): string {
  return cell instanceof Date ? cell.toISOString().replace("T00:00:00.000Z", "") : String(cell ?? "");
}

type LineColumn = ColumnDef<PredictionPreview["lines"][number]>;

/** The added columns come first here, where they can be seen. In the file they come last. */
function PreviewTable({ preview, isRegression }: { preview: PredictionPreview; isRegression: boolean }) {
  const { addedNames, inputNames, lines } = preview;
  const formatAdded = (cell: Cell): string =>
    typeof cell === "number"
      ? isRegression
        ? formatNumber(cell)
        : formatProbability(cell)
      : formatInput(cell);
  const columns: LineColumn[] = [
    {
      header: "Row",
      className: "rank",
      cell: ({ surprises }, index) => (
        <>
          {index + 1}
          {surprises.map((kind) => (
            <Fragment key={kind}>
              {" "}
              <span className="badge badge-caution">{SURPRISE_LABELS[kind].badge}</span>
            </Fragment>
          ))}
        </>
      ),
    },
    ...addedNames.map(
      (header, at): LineColumn => ({
        header,
        numeric: at > 0 || isRegression,
        className: "predicted",
        cell: ({ added }) => formatAdded(added[at]),
      }),
    ),
    ...inputNames.map(
      (header, at): LineColumn => ({ header, cell: ({ inputs }) => formatInput(inputs[at]) }),
    ),
  ];
  return <DataTable label="Predictions" flush className="predictions" rows={lines} columns={columns} />;
}

function LevelSelect({ prediction }: { prediction: BatchPrediction }) {
  return (
    <select
      aria-label="Interval"
      value={prediction.level ?? ""}
      onChange={({ target }) => predictFile({ ...prediction, level: Number(target.value) || null })}
    >
      <Options options={LEVELS.map((level) => [String(level), `${formatLevel(level)} interval`])} />
      <option value="">No interval</option>
    </select>
  );
}

const toneOf = ({ column, setting, isCertain }: Notice): "warning" | "info" =>
  !isCertain && (column ?? setting) ? "warning" : "info";

interface Props {
  prediction: BatchPrediction;
  isRegression: boolean;
}

export function PredictionResults({ prediction, isRegression }: Props) {
  const { file, options, level, summary, worker } = prediction;
  const [format, setFormat] = useState("csv");
  const formats = useCatalogue().data?.outputFormats ?? [format];
  const { rows, preview, surprises, notices, detected, hasIntervals, drift } = summary;
  const result = useRef<HTMLElement>(null);
  // New rows often land below the fold, where nothing would seem to have happened. The focus tells a screen reader.
  useEffect(() => {
    result.current?.scrollIntoView({ block: "nearest" });
    result.current?.focus({ preventScroll: true });
  }, [file]);
  const title = `${counted(rows, "row")} predicted`;
  const about = [
    `From ${file.name}.`,
    ...surprises.map((each) => `${formatCount(each.rows)} with ${SURPRISE_LABELS[each.kind].about}.`),
    hasIntervals &&
      level &&
      `For rows like the training rows, about ${formatLevel(level)} of true values lie between low and high.`,
    preview.isCut && "This is a preview; the download has everything.",
  ];
  const download = (
    <>
      {isRegression && <LevelSelect prediction={prediction} />}
      <select aria-label="Download as" value={format} onChange={({ target }) => setFormat(target.value)}>
        <Options options={formats.map((name) => [name, FORMAT_LABELS.get(name) ?? name.toUpperCase()])} />
      </select>
      <DownloadButton
        primary
        label="Download predictions"
        fileName={`${withoutExtension(file.name)}-predictions.${format}`}
        make={() => worker.write(format)}
      />
    </>
  );
  return (
    <>
      <section ref={result} className="stack" tabIndex={-1} aria-label={title}>
        {(["warning", "info"] as const).map((tone) => (
          <Notices
            key={tone}
            tone={tone}
            notices={notices.filter((notice) => toneOf(notice) === tone)}
            action={({ setting }) =>
              isReadingSetting(setting) && <SettingLink setting={setting} screen="predict" />
            }
          />
        ))}
        {drift.changes.length > 0 && <DriftCard changes={drift.changes} />}
        <Card title={title} about={about.filter(Boolean).join(" ")} actions={download}>
          <PreviewTable preview={preview} isRegression={isRegression} />
          {drift.changes.length === 0 && (drift.unchecked || surprises.length === 0) && (
            <p className="hint drift-check">
              <Icon name={drift.unchecked ? "info" : "check"} />
              {drift.unchecked ?? "No drift found: column by column, these rows look like the training rows."}
            </p>
          )}
        </Card>
      </section>
      <div className="disclosures">
        <Disclosure
          title="How the new rows were read"
          about={describeReading(detected)}
          settings={READING_SETTINGS}
        >
          <ReadingControls
            options={options}
            detected={detected}
            onChange={(changed) => predictFile({ ...prediction, options: changed })}
          />
        </Disclosure>
      </div>
    </>
  );
}
