import type { ProjectOutline } from "../../export/python/outline.ts";
import { CardDisclosures } from "../controls/card-disclosures.tsx";
import { DownloadButton } from "../controls/download-button.tsx";
import { Note } from "../controls/notices.tsx";
import { SettingLink } from "../controls/setting-link.tsx";
import { Card, Disclosure, Scroller, Waiting } from "../controls/surfaces.tsx";
import type { EndedRun } from "../store/run.ts";
import { fileStem } from "./file-stem.ts";
import { portableOf, usePortableOutline } from "./queries.ts";

const USAGE = `pip install -r requirements.txt
python tune.py --trials 100
python refit.py
python predict.py new.csv predictions.csv

# To share the search, on every machine:
python tune.py --storage postgresql://host/database`;

function Project({ ended, outline: { searched, leftOut } }: { ended: EndedRun; outline: ProjectOutline }) {
  const omissions = leftOut.map(({ name, reason }) => (
    <p key={name} className="hint">
      {name} is left out. {reason}
    </p>
  ));
  if (searched.length === 0) {
    return (
      <>
        <Note tone="warning" action={<SettingLink setting="models" label="Add one in Setup" />}>
          No trained model has a counterpart in Python, as HistGradientBoosting does.
        </Note>
        {omissions}
      </>
    );
  }
  return (
    <>
      <p>
        It searches {searched.join(", ")}, starting from the best trials here. It holds the code, the folds,
        and your rows in the columns used.
      </p>
      {omissions}
      <div className="row">
        <DownloadButton
          label="Download the Python project"
          fileName={`${fileStem(ended)}-python.zip`}
          make={() => portableOf(ended).pythonZip()}
        />
      </div>
      <CardDisclosures>
        <Disclosure title="Commands">
          <Scroller className="usage">
            <pre>
              <code>{USAGE}</code>
            </pre>
          </Scroller>
        </Disclosure>
      </CardDisclosures>
    </>
  );
}

export function PythonCard({ ended }: { ended: EndedRun }) {
  const { data, error } = usePortableOutline(ended);
  return (
    <Card
      title="Python project"
      about="The same folds and search in scikit-learn, LightGBM and Optuna, on as many machines as you have."
    >
      {data ? (
        <Project ended={ended} outline={data.python} />
      ) : (
        <Waiting error={error}>Looking at the models…</Waiting>
      )}
    </Card>
  );
}
