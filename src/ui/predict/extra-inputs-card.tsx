import { quoteSome } from "../../format/index.ts";
import type { Derivation } from "../../model/derivation.ts";
import { Button } from "../controls/button.tsx";
import { FileButton } from "../controls/file-button.tsx";
import { Card } from "../controls/surfaces.tsx";
import { type ModelSource, type PredictionFiles, predictFile } from "../store/prediction.ts";
import { dataFileOf, useWorkspace } from "../store/workspace.ts";

const INPUTS = [
  {
    input: "history",
    title: "Earlier rows",
    label: "Choose earlier rows",
    about: "Its features look back in time.",
  },
  {
    input: "related",
    title: "Second table",
    label: "Choose the second table",
    about: "Its features summarise another table.",
  },
] as const;

/** Predictions on screen are made again with the new file. */
function providePredictionFiles(files: PredictionFiles): void {
  useWorkspace.setState(({ predictionFiles }) => ({ predictionFiles: { ...predictionFiles, ...files } }));
  const { prediction } = useWorkspace.getState();
  if (prediction) void predictFile(prediction);
}

export function ExtraInputsCard({ derivation, model }: { derivation: Derivation; model: ModelSource }) {
  const relatedFile = useWorkspace(({ ended }) => ended?.workspace.relatedFile);
  const table = model.training?.table;
  // Earlier rows are read as detected, so a file that needed its own reading options is not offered.
  const training: PredictionFiles | undefined = table && {
    history: Object.keys(table.options).every((option) => option === "kinds") ? table.file : undefined,
    related: relatedFile && dataFileOf(relatedFile),
  };
  const files = useWorkspace((state) => state.predictionFiles);
  if (!derivation.history && !derivation.related) return null;
  return (
    <Card title="This model needs more than the new rows" about="Give it these first.">
      <dl className="terms">
        {INPUTS.map(({ input, title, label, about }) => {
          const [needed, given, trained] = [derivation[input], files?.[input], training?.[input]];
          if (!needed) return null;
          return (
            <div key={input}>
              <dt>{title}</dt>
              <dd className="stack tight">
                <p>
                  {about} The file needs{" "}
                  {quoteSome(
                    needed.columns.map(({ name }) => name),
                    8,
                  )}
                  .
                </p>
                <div className="row">
                  <FileButton
                    label={label}
                    onFile={(file) => providePredictionFiles({ [input]: dataFileOf(file) })}
                  />
                  {trained && !given && (
                    <Button
                      label={`Use ${trained.name}`}
                      onClick={() => providePredictionFiles({ [input]: trained })}
                    />
                  )}
                  {given && <strong>Using {given.name}</strong>}
                </div>
              </dd>
            </div>
          );
        })}
      </dl>
    </Card>
  );
}
