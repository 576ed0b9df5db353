import "./start.css";
import { LIMITS } from "../../data/limits.ts";
import { counted } from "../../format/index.ts";
import { FileButton } from "../controls/file-button.tsx";
import { Icon } from "../controls/icon.tsx";
import { Disclosure } from "../controls/surfaces.tsx";
import { SavingSwitch } from "../experiments/saving-switch.tsx";
import { TASK_LABELS } from "../labels.ts";
import { OfflineSection } from "../offline/offline-section.tsx";
import { openFile, openSample } from "../store/opening.ts";
import { openSavedModel } from "../store/prediction.ts";
import { registry } from "../store/registry.ts";
import { screenAddress } from "../store/route.ts";
import { SAMPLES, type Sample } from "../store/samples.ts";
import { OpenMlForm } from "./openml-form.tsx";
import { RecentExperiments } from "./recent-experiments.tsx";
import { PasteForm, UrlForm } from "./source-forms.tsx";

function SampleCard({ sample }: { sample: Sample }) {
  const { name, question, task, rows, credit } = sample;
  return (
    <li className="sample">
      <button type="button" onClick={() => openSample(sample)}>
        {name}
      </button>
      <p className="sample-facts">
        {TASK_LABELS[task]} · {counted(rows, "row")}
      </p>
      <p>{question}</p>
      <p className="hint">{credit}</p>
    </li>
  );
}

export function StartScreen() {
  return (
    <div className="start">
      <section className="hero">
        <div className="pitch">
          <h1>Drop a table. Get a model you can trust.</h1>
          <p>
            Tabfit compares models on your data, tunes the best, and tests the winner on rows it has never
            seen.
          </p>
          <p className="privacy">
            <Icon name="lock" />
            It all happens in this tab. Nothing is uploaded.
          </p>
          <SavingSwitch />
        </div>
        <div className="drop-zone">
          <Icon name="table" />
          <h2>Drop a file anywhere</h2>
          <div className="row">
            <FileButton primary label="Choose a data file" onFile={openFile} />
            <FileButton label="Open a saved model" onFile={openSavedModel} />
          </div>
          <p className="hint">
            CSV, TSV, Excel, ODS, Parquet, Arrow, JSON, ARFF or SQLite, also zipped.
            <br />
            Up to {LIMITS.bytes / 2 ** 30} GB, {counted(LIMITS.columns, "column")} and {LIMITS.cells / 1e6}{" "}
            million cells.
          </p>
        </div>
      </section>
      <RecentExperiments />
      <section className="stack">
        <div className="card-heading">
          <h2>Or try a sample</h2>
          {registry.screens.map(
            ({ name, startLink }) =>
              startLink && (
                <a key={name} className="link" href={screenAddress(name)}>
                  {startLink}
                </a>
              ),
          )}
        </div>
        <ul className="samples">
          {SAMPLES.map((sample) => (
            <SampleCard key={sample.file} sample={sample} />
          ))}
        </ul>
      </section>
      <section className="stack">
        <h2>Other sources</h2>
        <div className="disclosures">
          <Disclosure title="Paste cells" about="From a spreadsheet. Ctrl+V on this page works too.">
            <PasteForm />
          </Disclosure>
          <Disclosure title="From a URL" about="A file on the web, or a link copied from Tabfit.">
            <UrlForm />
          </Disclosure>
          <Disclosure title="From OpenML" about="Public tables, by id or by task and size.">
            <OpenMlForm />
          </Disclosure>
        </div>
      </section>
      <OfflineSection />
    </div>
  );
}
