import { useState } from "react";
import type { LeaderboardRow } from "../../automl/result.ts";
import { ENSEMBLE } from "../../automl/row-names.ts";
import { formatNumber } from "../../format/index.ts";
import { formatParams, type Params } from "../../ml/search/params.ts";
import type { Catalogue, ModelDescription } from "../../workbench/catalogue.ts";
import { Button } from "../controls/button.tsx";
import { DownloadButton, withoutExtension } from "../controls/download-button.tsx";
import { modelMeaning } from "../controls/meanings.ts";
import { ParameterFields } from "../controls/parameter-fields.tsx";
import { Term } from "../controls/surfaces.tsx";
import { type ChosenModel, isChoiceOf, isTunable, paramsFor } from "../store/model-choices.ts";
import { useCatalogue } from "../store/queries.ts";
import { rerunWith, retrainWith, startStudy } from "../store/rerun.ts";
import { addressOf } from "../store/route.ts";
import type { EndedRun } from "../store/run.ts";
import { chooseBenchmark } from "../store/setup.ts";
import { useWorkspace } from "../store/workspace.ts";

const DETAIL_LABELS = new Map([
  ["oob_score", "Out-of-bag score"],
  ["n_iter", "Iterations"],
  ["n_support", "Support vectors"],
]);

interface ActionProps {
  row: LeaderboardRow;
  /** Absent for the ensemble and a saved benchmark. */
  model?: ModelDescription;
  ended: EndedRun;
  catalogue: Catalogue;
}

function Actions({ row, model, ended, catalogue }: ActionProps) {
  const [draft, setDraft] = useState<ChosenModel["params"]>();
  const { table, config } = ended.workspace;
  const isPinned = config.benchmark === row.id;
  const pin = () => rerunWith(ended, () => chooseBenchmark(isPinned ? undefined : row.id));
  const retrain = (keepsRow: boolean, params?: ChosenModel["params"]): void => {
    setDraft(undefined);
    retrainWith(
      ended,
      catalogue,
      (choices) => [
        ...choices.filter((choice) => keepsRow || !isChoiceOf(row, choice)),
        ...(params ? [{ name: row.model, params }] : []),
      ],
      keepsRow ? undefined : row.id,
    );
  };
  return (
    <>
      <div className="row">
        {row.status === "ok" && (
          <a
            className="button"
            href={addressOf("inspect")}
            onClick={() => useWorkspace.setState({ inspectedRow: row.id })}
          >
            Open in Inspect
          </a>
        )}
        {row.status === "ok" && (
          <DownloadButton
            label="Out-of-fold predictions"
            fileName={`${withoutExtension(table.file.name)}-${row.model}-out-of-fold.csv`}
            make={() => table.worker.outOfFold(row.id, "csv")}
          />
        )}
        {row.model === ENSEMBLE && (
          <a className="button" href={addressOf("ensemble")}>
            Open in Ensemble
          </a>
        )}
        {isTunable(row) && row.status === "ok" && (
          <>
            <Button label="Tune" onClick={() => startStudy(ended, { models: [row.id] })} />
            <Button label={isPinned ? "Unpin" : "Pin as benchmark"} onClick={pin} />
          </>
        )}
        {isTunable(row) && (
          <>
            <Button
              label="Configure"
              aria-expanded={draft !== undefined}
              onClick={() => setDraft(draft ? undefined : row.params)}
            />
            <Button label="Remove" onClick={() => retrain(false)} />
          </>
        )}
      </div>
      {draft && model && (
        <>
          <ParameterFields
            definitions={paramsFor(model, ended.result.task)}
            params={draft}
            onChange={setDraft}
          />
          <div className="row">
            <Button primary label="Train beside this one" onClick={() => retrain(true, draft)} />
            <Button label="Train in its place" onClick={() => retrain(false, draft)} />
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
    ["Parameters", model && formatParams(row.params)],
    ["Preprocessing", row.preprocess && formatParams(row.preprocess as Params)],
    ["After tuning", row.tuned && formatParams({ ...row.params, ...row.tuned.params })],
    ...Object.entries(row.details).map(([name, value]): [string, string] => [
      DETAIL_LABELS.get(name) ?? name,
      formatNumber(value),
    ]),
  ];
  return (
    <div className="row-detail stack">
      <p>{modelMeaning(row.model, catalogue?.models ?? [])?.about}</p>
      <dl className="terms">
        {facts.map(
          ([name, value]) =>
            value && (
              <Term key={name} name={name}>
                {value}
              </Term>
            ),
        )}
      </dl>
      {ended && catalogue && <Actions {...{ row, model, ended, catalogue }} />}
    </div>
  );
}
