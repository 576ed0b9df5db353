import { withNotices } from "../../../data/writers/writer.ts";
import { formatCount, quoteSome } from "../../../format/index.ts";
import { sum } from "../../../math/statistics.ts";
import { Button } from "../../../ui/controls/button.tsx";
import { DownloadButton, withoutExtension } from "../../../ui/controls/download-button.tsx";
import { Note } from "../../../ui/controls/notices.tsx";
import { Card, Stat } from "../../../ui/controls/surfaces.tsx";
import { openFileSource } from "../../../ui/store/opening.ts";
import { activeModel, predictFile } from "../../../ui/store/prediction.ts";
import { navigate } from "../../../ui/store/route.ts";
import { useWorkspace } from "../../../ui/store/workspace.ts";
import { estimateFilling, schemaError } from "../engine/fill.ts";
import { csvPerClass, type FillJob, mergedCsv, toDataFile } from "../engine/output.ts";
import { RESERVED_COLUMNS } from "../engine/schema.ts";
import type { ItemRole } from "./database.ts";
import { newJob, startFilling } from "./llm-actions.ts";
import { hasMedia, RequestRow } from "./request-controls.tsx";
import {
  areSameFeatures,
  frameOptionsOf,
  restoreJobInputs,
  setSchemaFeatures,
  useDiscovery,
} from "./store.ts";
import { ValuesTable } from "./values-table.tsx";

const MAX_CLASS_FILES = 200;

const stemOf = ({ collection }: FillJob): string => `${withoutExtension(collection.name)}_features`;
const indicesWhere = ({ filled }: FillJob, test: (each: FillJob["filled"][number]) => unknown): number[] =>
  filled.flatMap((each, at) => (test(each) ? [at] : []));

async function openToTrain(job: FillJob): Promise<void> {
  const { file, options } = await toDataFile(job, stemOf(job));
  const config = { target: RESERVED_COLUMNS.label, drop: [RESERVED_COLUMNS.file, RESERVED_COLUMNS.raw] };
  await openFileSource({ file, config, credit: "Discovery, with model-labelled values" }, options);
}

async function sendToPredict(job: FillJob): Promise<void> {
  const { file, options } = await toDataFile(job, stemOf(job));
  navigate("predict");
  await predictFile({ file, options: { missing: options.missing } });
}

function Results({ role, job }: { role: ItemRole; job: FillJob }) {
  const hasModel = useWorkspace((state) => activeModel(state) !== undefined);
  const answered = job.filled.filter((each) => each !== undefined);
  const failed = answered.filter(({ failure }) => failure).length;
  const waiting = job.filled.length - answered.length;
  const models = [...new Set(answered.map(({ model }) => model))];
  const classes = new Set(job.collection.items.map(({ label }) => label)).size;
  return (
    <>
      <dl className="stats">
        <Stat label="Filled in" value={formatCount(answered.length - failed)} />
        <Stat label="Failed" value={formatCount(failed)} note={failed > 0 && "kept as missing"} />
        <Stat label="Waiting" value={formatCount(waiting)} note={waiting > 0 && "not in the output"} />
        <Stat label="Tokens used" value={formatCount(sum(answered.map(({ tokens }) => tokens)))} />
      </dl>
      <Note>
        These values are model-labelled, by {quoteSome(models)}. They can be wrong, so check some against
        their items.
      </Note>
      <ValuesTable job={job} />
      <div className="row">
        {role === "training" ? (
          <Button label="Open as a table" primary={waiting === 0} onClick={() => openToTrain(job)} />
        ) : (
          <Button
            label="Send to Predict"
            primary={waiting === 0}
            inactive={!hasModel}
            onClick={() => sendToPredict(job)}
          />
        )}
        <DownloadButton
          label="Download one CSV"
          fileName={`${stemOf(job)}.csv`}
          make={() => withNotices((notices) => mergedCsv(job, notices))}
        />
        {role === "training" && classes <= MAX_CLASS_FILES && (
          <DownloadButton
            label="Download a CSV for each class"
            fileName={`${stemOf(job)}.zip`}
            make={() => withNotices((notices) => csvPerClass(job, notices))}
          />
        )}
        {role === "new" && !hasModel && (
          <p className="hint">To predict, first train a model or open a saved one.</p>
        )}
      </div>
    </>
  );
}

/** The job to continue: the last one, unless its items, features or frame options have changed. */
function useNextJob(role: ItemRole): FillJob | undefined {
  const { features, settings, [role]: roleState } = useDiscovery();
  const { job, collection = job?.collection } = roleState;
  if (!collection) return undefined;
  const isSame =
    job?.collection === collection &&
    areSameFeatures(job.features, features) &&
    (!hasMedia(collection) || JSON.stringify(job.framing) === JSON.stringify(frameOptionsOf(settings)));
  return isSame ? job : newJob(collection);
}

function FillControls({ role }: { role: ItemRole }) {
  const { job, isReading } = useDiscovery((state) => state[role]);
  const isBusy = useDiscovery((state) => state.activeTask?.on === role);
  const next = useNextJob(role);
  if (!next) return <p className="hint">Add some items first.</p>;
  const { collection, features, framing } = next;
  const waiting = indicesWhere(next, (each) => !each);
  const indices = waiting.length > 0 ? waiting : indicesWhere(next, (each) => each?.failure);
  const isStarted = next === job;
  const contents = indices.map((index) => collection.items[index].content);
  const continueLabel = waiting.length > 0 ? "Resume" : "Try the failed again";
  const nothingToDo = isStarted ? "Every item has its values." : "There are no items.";
  const blocker = isReading ? "Reading the items…" : indices.length > 0 ? schemaError(features) : nothingToDo;
  return (
    <>
      {job && !isStarted && !isBusy && (
        <Note
          tone="warning"
          action={<Button label="Go back to them" onClick={() => restoreJobInputs(role, job)} />}
        >
          The values below are of earlier items, features or settings. Filling in again replaces them.
        </Note>
      )}
      <RequestRow
        on={role}
        primary={!isStarted || waiting.length > 0}
        label={!isStarted || indices.length === 0 ? "Fill in the values" : continueLabel}
        collection={collection}
        estimate={blocker ?? estimateFilling(contents, features, framing)}
        start={() => startFilling(role, next, indices)}
      />
    </>
  );
}

export function ValuesCard({ role }: { role: ItemRole }) {
  const job = useDiscovery((state) => state[role].job);
  const trainedOn = useDiscovery((state) => state.training.job?.features);
  const features = useDiscovery((state) => state.features);
  return (
    <Card
      title="3. Values"
      about="The language model fills them in one item at a time. You can cancel, and resume later."
    >
      {role === "new" && trainedOn && !areSameFeatures(trainedOn, features) && (
        <Note
          tone="warning"
          action={<Button label="Use those" onClick={() => setSchemaFeatures(trainedOn, features)} />}
        >
          The items to learn from were described with other features.
        </Note>
      )}
      <FillControls role={role} />
      {job && <Results role={role} job={job} />}
    </Card>
  );
}
