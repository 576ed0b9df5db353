import "./portable-cards.css";
import { useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { partOf } from "../../../workers/browser/client.ts";
import { keptFileName } from "../../experiment/model-file/keepable-rows.ts";
import type { OnnxChoice } from "../../export/onnx/choices.ts";
import type { ProjectOutline } from "../../export/python/outline.ts";
import { SelectField } from "../controls/choices.tsx";
import { DownloadButton, withoutEnding } from "../controls/download-button.tsx";
import { Note, Notices } from "../controls/notices.tsx";
import { Card, Scroller, Waiting } from "../controls/surfaces.tsx";
import { rowModelFile } from "../store/keeping.ts";
import type { EndedRun } from "../store/run.ts";

const PYTHON_USAGE = `pip install -r requirements.txt
python tune.py --trials 100
python refit.py
python predict.py new.csv predictions.csv

# To share the search, on every machine:
python tune.py --storage postgresql://host/database`;

const serviceOf = ({ workspace }: EndedRun) => partOf(workspace.table.worker, "portable");
const stemOf = ({ workspace }: EndedRun): string => withoutEnding(workspace.table.file.name);
const isExportable = ({ obstacles }: OnnxChoice): boolean => obstacles.length === 0;

function labelOf(choice: OnnxChoice): string {
  return `${choice.id}${choice.isWinner ? " (winner)" : ""}${isExportable(choice) ? "" : ": cannot be exported"}`;
}

function Terms({ terms }: { terms: Record<string, string> }) {
  return (
    <dl className="terms">
      {Object.entries(terms).map(([term, meaning]) => (
        <div key={term}>
          <dt>{term}</dt>
          <dd>{meaning}</dd>
        </div>
      ))}
    </dl>
  );
}

function OnnxDownload({ ended, choice: { id, isWinner } }: { ended: EndedRun; choice: OnnxChoice }) {
  const suffix = isWinner ? "" : `-${withoutEnding(keptFileName(ended.result, id))}`;
  return (
    <div className="row">
      <DownloadButton
        label="Download ONNX"
        fileName={`${stemOf(ended)}${suffix}.onnx`}
        make={async () => serviceOf(ended).onnx(isWinner ? undefined : await rowModelFile(ended, id))}
      />
    </div>
  );
}

function OnnxForm({ ended, choices }: { ended: EndedRun; choices: readonly OnnxChoice[] }) {
  const [chosen, setChosen] = useState<string>();
  const choice = choices.find(({ id }) => id === chosen) ?? choices[0];
  if (!choice) return <Note>No model was trained, so there is none to export.</Note>;
  const wayOut = choices.find((each) => isExportable(each) && each.id !== "Dummy");
  return (
    <>
      <SelectField
        label="Model to export"
        hint={choice.isWinner || !isExportable(choice) ? undefined : "It is trained on all rows first."}
        value={choice.id}
        options={choices.map((each) => [each.id, labelOf(each)])}
        onChange={setChosen}
      />
      {isExportable(choice) ? (
        <OnnxDownload ended={ended} choice={choice} />
      ) : (
        <Note
          tone="warning"
          action={
            wayOut && (
              <button
                type="button"
                className="button"
                onClick={({ currentTarget }) => {
                  // This button is about to go, and the keyboard's place must not go with it.
                  currentTarget.closest(".card")?.querySelector("select")?.focus();
                  setChosen(wayOut.id);
                }}
              >
                Choose {wayOut.id}
              </button>
            )
          }
        >
          {choice.id === "Ensemble" && "An ensemble is exported whole or not at all. "}
          {choice.obstacles.join(" ")} {!wayOut && "Add another model in Setup."}
        </Note>
      )}
      <Terms
        terms={{
          Inputs: "A vector for each column used, under the column's name.",
          Numbers: "float64, with NaN for a gap.",
          Categories: "Strings, with the empty string for a gap. New ones are allowed.",
          Dates: "float64 milliseconds since 1970, in UTC, with NaN for a gap.",
          Outputs:
            ended.result.task === "regression"
              ? "“prediction”, in the target's units."
              : "“prediction”, the class, and “probabilities”, in the order of the file's “classes” metadata.",
          "Left behind": "Prediction intervals and drift warnings, which only the .tabfit file has.",
        }}
      />
    </>
  );
}

function PythonForm({ ended, outline: { searched, leftOut } }: { ended: EndedRun; outline: ProjectOutline }) {
  const notices = leftOut.map(({ name, reason }) => ({ message: `${name} is left out. ${reason}` }));
  if (searched.length === 0) {
    const message =
      "No trained model has a counterpart in Python. Add one such as HistGradientBoosting in Setup.";
    return <Notices tone="warning" notices={[{ message }, ...notices]} />;
  }
  return (
    <>
      <Terms
        terms={{
          Searches: `${searched.join(", ")}, starting from the best trials here.`,
          Holds: "The code, a README, the folds, and your rows in the columns used.",
        }}
      />
      <div className="row">
        <DownloadButton
          label="Download the Python project"
          fileName={`${stemOf(ended)}-python.zip`}
          make={() => serviceOf(ended).pythonZip()}
        />
      </div>
      <Notices notices={notices} />
      <Scroller className="usage">
        <pre>
          <code>{PYTHON_USAGE}</code>
        </pre>
      </Scroller>
    </>
  );
}

export function PortableCards({ ended }: { ended: EndedRun }) {
  const { data, error } = useQuery({
    // A run's exact duration tells it from the table's other runs.
    queryKey: ["table", ended.workspace.table.id, "portable", ended.result.seconds],
    queryFn: () => serviceOf(ended).outline(),
  });
  const waiting = <Waiting error={error}>Looking at the models</Waiting>;
  return (
    <div className="pair">
      <Card
        title="ONNX"
        about="One file that predicts in any language with ONNX Runtime, preprocessing included."
      >
        {data ? <OnnxForm ended={ended} choices={data.onnx} /> : waiting}
      </Card>
      <Card
        title="Python project"
        about="The same folds and search in scikit-learn, LightGBM and Optuna, on as many machines as you have."
      >
        {data ? <PythonForm ended={ended} outline={data.python} /> : waiting}
      </Card>
    </div>
  );
}
