import { counted, percent, quoteSome } from "../../format/index.ts";
import { formatParams } from "../../ml/search/params.ts";
import { describeBounds } from "../../ml/target-bounds.ts";
import type { ModelInfo } from "../../model/file/index.ts";
import { describeModelScore } from "../../model/file/score-summary.ts";
import { Button } from "../controls/button.tsx";
import { DownloadButton, withoutExtension } from "../controls/download-button.tsx";
import { ExplainMetric, ExplainModel } from "../controls/explain.tsx";
import { usePages } from "../controls/pager.tsx";
import { Card, Term } from "../controls/surfaces.tsx";
import { describeThreshold, KIND_LABELS } from "../labels.ts";
import { closeSavedModel, type ModelSource } from "../store/prediction.ts";

interface Props {
  model: ModelSource;
  file: Blob;
  info: ModelInfo;
}

export function ModelCard({ model: { fileName, training, saveAs }, file, info }: Props) {
  const { shown, pager } = usePages(info.columns, 12);
  const actions = (
    <>
      {training && (
        <DownloadButton
          label="Download the model"
          fileName={saveAs ?? `${withoutExtension(fileName)}.tabfit`}
          make={async () => file}
        />
      )}
      {(!training || saveAs) && <Button label="Close this model" onClick={closeSavedModel} />}
    </>
  );
  const bounds = describeBounds(info.bounds);
  const rows = counted(info.trainedRows, "row");
  const origin = training
    ? `Trained on ${rows} of ${fileName}.`
    : `From ${fileName}. Trained on ${rows} by Tabfit ${info.tabfit}.`;
  return (
    <Card
      title={info.model}
      about={
        <>
          {origin}
          <ExplainModel name={info.model} />
        </>
      }
      actions={actions}
    >
      <dl className="terms">
        <Term name="Predicts">
          <strong>{info.target}</strong>:{" "}
          {info.task !== "regression" ? quoteSome(info.classes, 8) : "a number"}
          {bounds && `, ${bounds}`}
        </Term>
        <Term name="Tested">
          {describeModelScore(info)}
          <ExplainMetric name={info.metric} />
        </Term>
        {info.members ? (
          <Term name="Members">
            <ul aria-label="Members">
              {info.members.map(({ id, weight }) => (
                <li key={id}>
                  {id}
                  <ExplainModel name={id} />{" "}
                  {weight !== null && <span className="muted">{percent(weight)}</span>}
                </li>
              ))}
            </ul>
          </Term>
        ) : (
          <Term name="Parameters">{formatParams(info.params ?? {})}</Term>
        )}
        {typeof info.threshold === "number" && (
          <Term name="Threshold">{describeThreshold(info.threshold, info.classes)}</Term>
        )}
        {info.derivation && (
          <Term name="Works out">{quoteSome(info.derivation.features.map(({ name }) => name))}</Term>
        )}
        <div>
          <dt>Needs</dt>
          <dd className="stack tight">
            <ul className="needed" aria-label="Columns that the model needs">
              {shown.map(({ name, kind }) => (
                <li key={name}>
                  {name} <span className="muted">{KIND_LABELS[kind]}</span>
                </li>
              ))}
            </ul>
            {pager}
          </dd>
        </div>
      </dl>
    </Card>
  );
}
