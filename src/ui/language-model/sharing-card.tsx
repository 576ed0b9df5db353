import type { Config } from "../../automl/config.ts";
import { Checkbox } from "../controls/choices.tsx";
import { Note } from "../controls/notices.tsx";
import { Card } from "../controls/surfaces.tsx";
import { useWorkspace } from "../store/workspace.ts";
import { DescriptionField } from "./description-field.tsx";
import { configureSharing } from "./sharing.ts";

const CHOICES: [Config["share"][number], string, string][] = [
  ["categories", "Category values", "The four commonest of each column."],
  ["labels", "Class labels", "The names of the classes to predict."],
  ["extremes", "Extremes", "The least and greatest number or date in each column."],
  ["rows", "Example rows", "Three training rows, with every kind of cell. Their class needs the labels too."],
];

export function SharingCard() {
  const workspace = useWorkspace((state) => state.workspace);
  const share = workspace?.config.share ?? [];
  return (
    <Card
      title="What the language model is told"
      about="Column names, kinds, counts, shares, means, spreads, skews, correlations and scores. Figures about columns come from the training rows, and columns that you leave out are never mentioned."
    >
      {!workspace && <Note>Open a table to tell it more. These choices are made anew for each table.</Note>}
      <fieldset className="stack" disabled={!workspace} data-setting="share">
        <legend>Also share{workspace && ` from ${workspace.table.file.name}`}</legend>
        <div className="sharing">
          {CHOICES.map(([name, label, hint]) => (
            <Checkbox
              key={name}
              label={label}
              hint={hint}
              checked={share.includes(name)}
              onChange={(on) =>
                configureSharing({ share: on ? [...share, name] : share.filter((each) => each !== name) })
              }
            />
          ))}
        </div>
        <DescriptionField />
      </fieldset>
    </Card>
  );
}
