import { useEffect, useRef, useState } from "react";
import { askOnce, startExperimentsWorker } from "../../../workers/browser/client.ts";
import { counted, quote, scoreOrDash } from "../../format/index.ts";
import { EXPERIMENT_EXTENSION, MAX_NAME_LENGTH } from "../../storage/experiment.ts";
import { deleteExperiment, type ListedExperiment, renameExperiment } from "../../storage/experiment-list.ts";
import { Button } from "../controls/button.tsx";
import { DeleteButton } from "../controls/delete-button.tsx";
import { DownloadButton } from "../controls/download-button.tsx";
import { ExplainMetric, ExplainModel } from "../controls/explain.tsx";
import { reportProblem } from "../store/problem.ts";
import { useMetricLabel } from "../store/queries.ts";
import { useWorkspace } from "../store/workspace.ts";
import { formatStart, OpenButton, StatusBadge } from "./experiment-parts.tsx";

function NameForm({ experiment: { id, name }, onDone }: { experiment: ListedExperiment; onDone(): void }) {
  const input = useRef<HTMLInputElement>(null);
  useEffect(() => input.current?.select(), []);
  return (
    <form
      className="row"
      onSubmit={(event) => {
        event.preventDefault();
        const typed = input.current?.value.trim();
        if (typed)
          renameExperiment(id, typed).catch((error) => reportProblem("It could not be renamed", error));
        onDone();
      }}
    >
      <input
        ref={input}
        type="text"
        aria-label="Name"
        defaultValue={name}
        maxLength={MAX_NAME_LENGTH}
        onKeyDown={({ key }) => key === "Escape" && onDone()}
      />
      <Button primary label="Save the name" type="submit" />
    </form>
  );
}

interface Props {
  experiment: ListedExperiment;
  isPicked: boolean;
  onPick(isPicked: boolean): void;
}

export function ExperimentItem({ experiment, isPicked, onPick }: Props) {
  const { id, name, table, summary, status } = experiment;
  const [isRenaming, setRenaming] = useState(false);
  const renameButton = useRef<HTMLButtonElement>(null);
  const isOpen = useWorkspace(({ experiment }) => experiment?.id === id);
  const labelOf = useMetricLabel();
  const facts = [formatStart(experiment), table.name, ...(summary ? [counted(summary.rows, "row")] : [])];
  const endRenaming = (): void => {
    setRenaming(false);
    renameButton.current?.focus();
  };
  return (
    <li className="experiment">
      <input
        type="checkbox"
        aria-label="Compare"
        aria-describedby={id}
        checked={isPicked}
        onChange={({ target }) => onPick(target.checked)}
      />
      <div>
        <div className="row">
          <h3 id={id} className={isRenaming ? "visually-hidden" : undefined}>
            {name}
          </h3>
          {isRenaming && <NameForm experiment={experiment} onDone={endRenaming} />}
          {status !== "finished" && <StatusBadge experiment={experiment} />}
          {isOpen && <span className="badge">In this tab</span>}
        </div>
        <p className="hint">{facts.join(" · ")}</p>
      </div>
      <div className="experiment-score">
        {summary?.winner && (
          <>
            <strong className="tabular-nums">
              {labelOf(summary.metric)} {scoreOrDash(summary.score)}
            </strong>
            <ExplainMetric name={summary.metric} />
            <p className="hint">
              {summary.winner}
              <ExplainModel name={summary.winner} />
            </p>
          </>
        )}
      </div>
      <div className="row experiment-actions">
        <OpenButton experiment={experiment} />
        <button
          ref={renameButton}
          type="button"
          className="button"
          aria-describedby={id}
          onClick={() => setRenaming(true)}
        >
          Rename
        </button>
        <DownloadButton
          label="Download"
          fileName={name + EXPERIMENT_EXTENSION}
          make={() => askOnce(startExperimentsWorker(), (worker) => worker.exportFile(id))}
        />
        <DeleteButton
          label="Delete"
          question={`Delete ${quote(name)}?`}
          consequence="Its results and model leave this browser, and so does its table unless another experiment uses it."
          describedBy={id}
          remove={() => deleteExperiment(id)}
        />
      </div>
    </li>
  );
}
