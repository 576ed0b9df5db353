import { useState } from "react";
import type { Catalogue, ModelDescription } from "../../experiment/catalogue.ts";
import type { LeaderboardRow } from "../../experiment/result.ts";
import { formatParams, type Params } from "../../ml/search/params.ts";
import { DownloadButton, withoutEnding } from "../controls/download-button.tsx";
import { ParameterFields } from "../controls/parameter-fields.tsx";
import { BASELINE, type Choice, isChoiceOf } from "../store/model-choices.ts";
import { useCatalogue } from "../store/queries.ts";
import type { EndedRun } from "../store/run.ts";
import { formatNumber } from "../wording.ts";
import { retrainWith } from "./retrain.ts";

const DETAIL_LABELS = new Map([
  ["oob_score", "Out-of-bag score"],
  ["n_iter", "Iterations"],
  ["n_support", "Support vectors"],
]);

interface ActionProps {
  row: LeaderboardRow;
  model: ModelDescription;
  ended: EndedRun;
  catalogue: Catalogue;
}

function Actions({ row, model, ended, catalogue }: ActionProps) {
  const [draft, setDraft] = useState<Choice["params"]>();
  const { table } = ended.workspace;
  const retrain = (keepsRow: boolean, params?: Choice["params"]): void => {
    setDraft(undefined);
    retrainWith(ended, catalogue, (choices) => [
      ...choices.filter((choice) => keepsRow || !isChoiceOf(row, choice)),
      ...(params ? [{ name: row.model, params }] : []),
    ]);
  };
  return (
    <>
      <div className="row">
        {row.status === "ok" && (
          <DownloadButton
            label="Out-of-fold predictions"
            fileName={`${withoutEnding(table.file.name)}-${row.model}-out-of-fold.csv`}
            make={() => table.worker.outOfFold(row.id, "csv")}
          />
        )}
        {row.model !== BASELINE && (
          <>
            <button
              type="button"
              className="button"
              aria-expanded={draft !== undefined}
              onClick={() => setDraft(draft ? undefined : row.params)}
            >
              Configure
            </button>
            <button type="button" className="button" onClick={() => retrain(false)}>
              Remove
            </button>
          </>
        )}
      </div>
      {draft && (
        <>
          <ParameterFields definitions={model.params} params={draft} onChange={setDraft} />
          <div className="row">
            <button type="button" className="button primary" onClick={() => retrain(true, draft)}>
              Train beside this one
            </button>
            <button type="button" className="button" onClick={() => retrain(false, draft)}>
              Train in its place
            </button>
          </div>
        </>
      )}
    </>
  );
}

export function RowDetail({ row, ended }: { row: LeaderboardRow; ended?: EndedRun }) {
  const catalogue = useCatalogue().data;
  const model = catalogue?.models.find(({ name }) => name === row.model);
  const facts: [string, string | undefined][] = [
    ["Parameters", formatParams(row.params)],
    ["Preprocessing", row.preprocess && formatParams(row.preprocess as Params)],
    ["After tuning", row.tuned && formatParams({ ...row.params, ...row.tuned.params })],
    ...Object.entries(row.details).map(([name, value]): [string, string] => [
      DETAIL_LABELS.get(name) ?? name,
      formatNumber(value),
    ]),
  ];
  return (
    <div className="row-detail stack">
      <p>{model?.about}</p>
      <dl className="terms">
        {facts.map(
          ([name, value]) =>
            value && (
              <div key={name}>
                <dt>{name}</dt>
                <dd>{value}</dd>
              </div>
            ),
        )}
      </dl>
      {ended && catalogue && model && <Actions {...{ row, model, ended, catalogue }} />}
    </div>
  );
}
