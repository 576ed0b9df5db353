import { type MouseEvent, useState } from "react";
import { BASELINE, ENSEMBLE } from "../../automl/row-names.ts";
import { savedRowFileName } from "../../automl/saveable-rows.ts";
import type { OnnxChoice } from "../../export/onnx/choices.ts";
import { Button } from "../controls/button.tsx";
import { CardDisclosures } from "../controls/card-disclosures.tsx";
import { SelectField } from "../controls/choices.tsx";
import { DownloadButton, withoutExtension } from "../controls/download-button.tsx";
import { Note } from "../controls/notices.tsx";
import { SettingLink } from "../controls/setting-link.tsx";
import { Card, Disclosure, Term, Waiting } from "../controls/surfaces.tsx";
import { rowModelFile } from "../store/refit.ts";
import type { EndedRun } from "../store/run.ts";
import { fileStem } from "./file-stem.ts";
import { runWithoutObstacles } from "./onnx-rerun.ts";
import { portableOf, usePortableOutline } from "./queries.ts";

const isExportable = ({ obstacles }: OnnxChoice): boolean => obstacles.length === 0;

function labelOf(choice: OnnxChoice): string {
  return `${choice.id}${choice.isWinner ? " (winner)" : ""}${isExportable(choice) ? "" : ": cannot be exported"}`;
}

function InputsAndOutputs({ ended }: { ended: EndedRun }) {
  const terms = {
    Inputs: "A vector for each column used, under the column's name.",
    Numbers: "float64, with NaN for a gap.",
    Categories: "Strings, with the empty string for a gap. New ones are allowed.",
    Dates: "float64 milliseconds since 1970, in UTC, with NaN for a gap.",
    Outputs:
      ended.result.task === "regression"
        ? "“prediction”, in the target's units."
        : "“prediction”, the class, and “probabilities”, in the order of the file's “classes” metadata.",
    "Left behind": "Prediction intervals and drift warnings, which only the .tabfit file has.",
  };
  return (
    <CardDisclosures>
      <Disclosure title="Inputs and outputs">
        <dl className="terms">
          {Object.entries(terms).map(([term, meaning]) => (
            <Term key={term} name={term}>
              {meaning}
            </Term>
          ))}
        </dl>
      </Disclosure>
    </CardDisclosures>
  );
}

function OnnxDownload({ ended, choice: { id, isWinner } }: { ended: EndedRun; choice: OnnxChoice }) {
  const suffix = isWinner ? "" : `-${withoutExtension(savedRowFileName(ended.result, id))}`;
  return (
    <div className="row">
      <DownloadButton
        label="Download ONNX"
        fileName={`${fileStem(ended)}${suffix}.onnx`}
        make={async () => portableOf(ended).onnx(isWinner ? undefined : await rowModelFile(ended, id))}
      />
    </div>
  );
}

interface AlternativeProps {
  ended: EndedRun;
  choices: readonly OnnxChoice[];
  onChoose(id: string): void;
}

function Alternative({ ended, choices, onChoose }: AlternativeProps) {
  const other = choices.find((each) => isExportable(each) && each.id !== BASELINE);
  if (other) {
    const choose = ({ currentTarget }: MouseEvent): void => {
      // This button is about to unmount, so the keyboard focus moves to the select.
      currentTarget.closest(".card")?.querySelector("select")?.focus();
      onChoose(other.id);
    };
    return <Button label={`Choose ${other.id}`} onClick={choose} />;
  }
  const rerun = runWithoutObstacles(ended);
  if (!rerun) return <SettingLink setting="models" label="Change the models or columns in Setup" />;
  return (
    <>
      <Button label={rerun.label} onClick={rerun.start} />
      <span className="hint">The score may fall.</span>
    </>
  );
}

function OnnxForm({ ended, choices }: { ended: EndedRun; choices: readonly OnnxChoice[] }) {
  const [chosen, setChosen] = useState<string>();
  const choice = choices.find(({ id }) => id === chosen) ?? choices[0];
  if (!choice) return <Note>No model was trained, so there is none to export.</Note>;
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
        <>
          <Note tone="warning">
            {choice.id === ENSEMBLE && "An ensemble is exported whole or not at all. "}
            {choice.obstacles.join(" ")}
          </Note>
          <div className="row">
            <Alternative ended={ended} choices={choices} onChoose={setChosen} />
          </div>
        </>
      )}
      <InputsAndOutputs ended={ended} />
    </>
  );
}

export function OnnxCard({ ended }: { ended: EndedRun }) {
  const { data, error } = usePortableOutline(ended);
  return (
    <Card
      title="ONNX"
      about="One file that predicts in any language with ONNX Runtime, preprocessing included."
    >
      {data ? (
        <OnnxForm ended={ended} choices={data.onnx} />
      ) : (
        <Waiting error={error}>Looking at the models…</Waiting>
      )}
    </Card>
  );
}
