import "./experiments.css";
import { useState } from "react";
import { counted } from "../../format/index.ts";
import { EXPERIMENT_EXTENSION } from "../../storage/experiment.ts";
import type { ListedExperiment } from "../../storage/experiment-list.ts";
import { Button } from "../controls/button.tsx";
import { DownloadButton, withoutExtension } from "../controls/download-button.tsx";
import { FileButton } from "../controls/file-button.tsx";
import { GoToButton } from "../controls/go-to-button.tsx";
import { Note } from "../controls/notices.tsx";
import { Card, Empty, ScreenHeading, Waiting } from "../controls/surfaces.tsx";
import { useEndedRun } from "../result/result-screen.tsx";
import { importExperiment, useExperiments } from "../store/experiments.ts";
import { runFilesOf, useWorkspace } from "../store/workspace.ts";
import { ComparisonCard } from "./comparison.tsx";
import { ExperimentItem } from "./experiment-item.tsx";
import { StorageCard } from "./storage-card.tsx";

const INITIAL_COUNT = 20;

/** Offers a file of the result on screen when the browser does not hold it. */
function UnsavedNote({ experiments }: { experiments: ListedExperiment[] }) {
  const ended = useEndedRun();
  const savedId = useWorkspace((state) => (state.hasSaveFailed ? undefined : state.experiment?.id));
  if (!ended || experiments.some(({ id }) => id === savedId)) return null;
  const { table, config } = ended.workspace;
  const setup = { config, files: runFilesOf(ended.workspace), credit: table.credit };
  return (
    <Note
      tone="suggestion"
      action={
        <DownloadButton
          label="Download the open result"
          fileName={withoutExtension(table.file.name) + EXPERIMENT_EXTENSION}
          make={() => table.worker.experimentFile(setup)}
        />
      }
    >
      The result for {table.file.name} is only in this tab's memory.
    </Note>
  );
}

function ExperimentList({ experiments }: { experiments: ListedExperiment[] }) {
  const [picks, setPicks] = useState<string[]>([]);
  const [showsAll, setShowsAll] = useState(false);
  const picked = picks.flatMap((id) => experiments.filter((each) => each.id === id));
  const shown = showsAll ? experiments : experiments.slice(0, INITIAL_COUNT);
  return (
    <>
      <Card
        title={counted(experiments.length, "experiment")}
        about="Each with its winner's holdout score. Tick two or more to compare them."
      >
        <ul className="flush" aria-label="Saved experiments">
          {shown.map((experiment) => (
            <ExperimentItem
              key={experiment.id}
              experiment={experiment}
              isPicked={picks.includes(experiment.id)}
              onPick={(isPicked) =>
                setPicks(isPicked ? [...picks, experiment.id] : picks.filter((id) => id !== experiment.id))
              }
            />
          ))}
        </ul>
        {shown.length < experiments.length && (
          <Button
            label={`Show ${experiments.length - shown.length} more`}
            link
            onClick={() => setShowsAll(true)}
          />
        )}
      </Card>
      {picked.length > 1 && <ComparisonCard experiments={picked} />}
    </>
  );
}

export function ExperimentsScreen() {
  const { data, error, isPending } = useExperiments();
  const experiments = data ?? [];
  return (
    <>
      <ScreenHeading
        title="Experiments"
        about="Each run is saved in this browser, with its table, settings, result and model."
      >
        <FileButton label="Open an experiment file" onFile={importExperiment} />
      </ScreenHeading>
      {error && <Note tone="warning">{error.message}</Note>}
      {isPending ? <Waiting>Reading the list…</Waiting> : <UnsavedNote experiments={experiments} />}
      {experiments.length > 0 && <ExperimentList experiments={experiments} />}
      {data?.length === 0 && (
        <Empty
          icon="folder"
          title="No experiment is saved"
          about="Open a table and press Run, or drop an experiment's file anywhere on this page."
        >
          <GoToButton screen="start" />
        </Empty>
      )}
      <StorageCard hasExperiments={experiments.length > 0} />
    </>
  );
}
