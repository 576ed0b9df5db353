import { useId, useState } from "react";
import type { Listed } from "../../workbench/services/artefacts-service.ts";
import { Checkbox } from "../controls/choices.tsx";
import { DownloadButton } from "../controls/download-button.tsx";
import { Notices } from "../controls/notices.tsx";
import { Card, Empty, Waiting } from "../controls/surfaces.tsx";
import type { EndedRun } from "../store/run.ts";
import { showView, useViewAddress } from "../store/view-address.ts";
import { PreviewPane } from "./artefact-preview.tsx";
import { CardForm } from "./card-form.tsx";
import { fileStem } from "./file-stem.ts";
import { artefactsOf, useArtefactList } from "./queries.ts";

/** In local time, as 20260131-174502. */
function timestamp(now: Date): string {
  const local = new Date(now.getTime() - now.getTimezoneOffset() * 60_000);
  return local.toISOString().slice(0, 19).replace(/[-:]/g, "").replace("T", "-");
}

function Viewer({ ended, artefact }: { ended: EndedRun; artefact: Listed }) {
  const { name, fileName, title, about, whyMissing } = artefact;
  if (whyMissing) return <Empty icon="info" title={`No ${fileName}`} about={whyMissing} />;
  return (
    <div className="stack">
      <div className="card-heading">
        <div>
          <h3>{title}</h3>
          <p className="hint">{about}</p>
        </div>
        <DownloadButton
          label={`Download ${fileName}`}
          fileName={fileName}
          make={() => artefactsOf(ended).file(name)}
        />
      </div>
      {(name === "card" || name === "card-json") && <CardForm ended={ended} />}
      <PreviewPane ended={ended} artefact={artefact} />
    </div>
  );
}

export function ArtefactsCard({ ended }: { ended: EndedRun }) {
  const { data: listed, error } = useArtefactList(ended);
  const shownName = useViewAddress("export");
  const [withRows, setWithRows] = useState(true);
  const [leftOut, setLeftOut] = useState<string[]>([]);
  const group = useId();
  const shown = listed?.find(({ name }) => name === shownName) ?? listed?.[0];

  const makeZip = async (): Promise<Blob> => {
    const { zip, warnings } = await artefactsOf(ended).zip(withRows);
    setLeftOut(warnings);
    return zip;
  };
  return (
    <Card
      title="Reports and other artefacts"
      about="Look at each file and download it, or take them all at once."
      actions={
        <>
          <Checkbox label="With the preprocessed rows" checked={withRows} onChange={setWithRows} />
          <DownloadButton
            primary
            label="Download all as a zip"
            fileName={`${fileStem(ended)}-tabfit-${timestamp(new Date())}.zip`}
            make={makeZip}
          />
        </>
      }
    >
      <Notices tone="warning" notices={leftOut.map((message) => ({ message }))} />
      {listed && shown ? (
        <div className="artefacts">
          <fieldset className="artefact-list">
            <legend className="visually-hidden">File to show</legend>
            {listed.map(({ name, title, fileName }) => (
              <label key={name}>
                <input
                  type="radio"
                  className="overlay-input"
                  name={group}
                  aria-label={title}
                  checked={name === shown.name}
                  onChange={() => showView("export", name)}
                />
                {title}
                <small>{fileName}</small>
              </label>
            ))}
          </fieldset>
          <Viewer key={shown.name} ended={ended} artefact={shown} />
        </div>
      ) : (
        <Waiting error={error}>Listing the files…</Waiting>
      )}
    </Card>
  );
}
