import "./predict.css";
import { useQuery } from "@tanstack/react-query";
import { counted } from "../../format/index.ts";
import { embeddingsIn } from "../../llm/embeddings/embedding-columns.ts";
import { Button } from "../controls/button.tsx";
import { FileButton } from "../controls/file-button.tsx";
import { GoToButton } from "../controls/go-to-button.tsx";
import { Icon } from "../controls/icon.tsx";
import { Empty, ScreenHeading, Waiting } from "../controls/surfaces.tsx";
import { ToolCards } from "../controls/tool-cards.tsx";
import { isModelFile } from "../store/opening.ts";
import {
  activeModel,
  type ModelSource,
  modelQuery,
  openSavedModel,
  predictFile,
} from "../store/prediction.ts";
import { dataFileOf, useWorkspace } from "../store/workspace.ts";
import { ExtraInputsCard } from "./extra-inputs-card.tsx";
import { ModelCard } from "./model-card.tsx";
import { PredictionResults } from "./predictions.tsx";

function NewRows({ model: { training }, isDone }: { model: ModelSource; isDone: boolean }) {
  const choose = (file: File) =>
    isModelFile(file) ? openSavedModel(file) : predictFile({ file: dataFileOf(file), options: {} });
  return (
    <div className="drop-zone">
      <Icon name="table" />
      <h2>Drop new rows anywhere</h2>
      <div className="row">
        <FileButton primary={!isDone} label="Choose new rows" onFile={choose} />
        {training && training.unlabelled > 0 && (
          <Button
            label={`Predict the ${counted(training.unlabelled, "blank row")}`}
            onClick={() =>
              predictFile({ file: training.table.file, options: training.table.options, unlabelled: true })
            }
          />
        )}
      </div>
      <p className="hint">Columns are matched by name, in any order. Extra ones are carried through.</p>
    </div>
  );
}

function ModelInUse({ model }: { model: ModelSource }) {
  const { data, error } = useQuery(modelQuery(model));
  const prediction = useWorkspace((state) => state.prediction);
  return (
    <>
      {data?.info.derivation && <ExtraInputsCard derivation={data.info.derivation} model={model} />}
      <div className="pair">
        <NewRows model={model} isDone={prediction !== undefined} />
        {data ? (
          <ModelCard model={model} {...data} />
        ) : (
          <div className="card">
            <Waiting error={error}>Packing the model…</Waiting>
          </div>
        )}
      </div>
      {data && embeddingsIn(data.info.columns.map(({ name }) => name)).length > 0 && (
        <ToolCards slot="embeddings" props={{ info: data.info }} what="The embeddings' settings" />
      )}
      {prediction && (
        <PredictionResults prediction={prediction} isRegression={data?.info.task === "regression"} />
      )}
    </>
  );
}

export function PredictScreen() {
  const model = useWorkspace(activeModel);
  const hasTable = useWorkspace(({ workspace }) => workspace !== undefined);
  const openModel = <FileButton label="Open a saved model" onFile={openSavedModel} />;
  return (
    <>
      <ScreenHeading title="Predict" about="Use a model on new rows, now or later.">
        {model && openModel}
      </ScreenHeading>
      {model ? (
        <ModelInUse model={model} />
      ) : (
        <Empty
          title="There is no model yet"
          about="Press Run on a table to train one, or open a .tabfit file, which needs no table."
        >
          {!hasTable && <GoToButton primary screen="start" />}
          {openModel}
        </Empty>
      )}
    </>
  );
}
