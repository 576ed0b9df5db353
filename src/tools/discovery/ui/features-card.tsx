import { InputError } from "../../../data/input-error.ts";
import { Button, IconButton } from "../../../ui/controls/button.tsx";
import { SelectField } from "../../../ui/controls/choices.tsx";
import { DownloadButton } from "../../../ui/controls/download-button.tsx";
import { FileButton } from "../../../ui/controls/file-button.tsx";
import { Note } from "../../../ui/controls/notices.tsx";
import { Card } from "../../../ui/controls/surfaces.tsx";
import { TextField } from "../../../ui/controls/text-fields.tsx";
import { KIND_LABELS } from "../../../ui/labels.ts";
import { clearProblem, reportProblem } from "../../../ui/store/problem.ts";
import { estimateProposal, MAX_EXAMPLES, MAX_PROPOSED, type ProposalOptions } from "../engine/propose.ts";
import {
  FEATURE_TYPES,
  featureNameError,
  MAX_SCHEMA_FEATURES,
  readSchema,
  type SchemaFeature,
  writeSchema,
} from "../engine/schema.ts";
import type { ItemRole } from "./database.ts";
import { startProposal } from "./llm-actions.ts";
import { CountField, RequestRow } from "./request-controls.tsx";
import { setSchemaFeatures, useDiscovery } from "./store.ts";

const MAX_SCHEMA_BYTES = 200_000;
const NEW_FEATURE: SchemaFeature = { feature: "", type: "boolean", description: "" };

async function openSchema(file: File): Promise<void> {
  clearProblem();
  try {
    if (file.size > MAX_SCHEMA_BYTES)
      throw new InputError("It is too large to be a schema. Choose another file.");
    setSchemaFeatures(readSchema(await file.text()), useDiscovery.getState().features);
  } catch (error) {
    reportProblem(`${file.name} could not be opened`, error);
  }
}

function ProposalForm() {
  const { proposal, settings, training, features } = useDiscovery();
  const { collection, isReading } = training;
  const change = (changes: Partial<ProposalOptions>): void =>
    useDiscovery.setState({ proposal: { ...proposal, ...changes } });
  const contents = (!isReading && collection?.items.map(({ content }) => content)) || [];
  if (!collection)
    return <p className="hint">Add some items first, and a language model can propose them.</p>;
  return (
    <>
      <div className="fields">
        <SelectField
          label="Propose"
          hint="From examples without their classes."
          value={proposal.isJoint ? "joint" : "each"}
          options={[
            ["joint", "Jointly, from a sample"],
            ["each", "Per item, then merge"],
          ]}
          onChange={(mode) => change({ isJoint: mode === "joint" })}
        />
        <CountField
          label="Examples"
          value={proposal.examples}
          range={[1, MAX_EXAMPLES]}
          onChange={(examples) => change({ examples })}
        />
        <CountField
          label="Most features"
          value={proposal.features}
          range={[1, MAX_PROPOSED]}
          onChange={(features) => change({ features })}
        />
        <TextField
          label="What matters"
          hint="Optional, and sent as you type it."
          value={proposal.focus}
          onCommit={(focus) => change({ focus })}
        />
      </div>
      <RequestRow
        on="proposal"
        label="Propose features"
        primary={features.length === 0}
        collection={collection}
        estimate={
          contents.length > 0 ? estimateProposal(contents, proposal, settings) : "Add some items first."
        }
        start={() => startProposal(collection)}
      />
    </>
  );
}

/** A comma inside a value is written twice. */
const joinValues = (values: string[] = []): string =>
  values.map((value) => value.replaceAll(",", ",,")).join(", ");
const splitValues = (text: string): string[] =>
  (text.match(/(?:,,|[^,])+/g) ?? []).map((value) => value.replaceAll(",,", ",").trim()).filter(Boolean);

function FeatureRow({ features, at }: { features: SchemaFeature[]; at: number }) {
  const current = features[at];
  const change = (changes: Partial<SchemaFeature>): void =>
    setSchemaFeatures(features.with(at, { ...current, ...changes }));
  return (
    <fieldset className="discovery-feature">
      <legend className="visually-hidden">Feature {at + 1}</legend>
      <TextField
        label="Name"
        value={current.feature}
        error={featureNameError(features, at)}
        onCommit={(feature) => change({ feature })}
      />
      <SelectField
        label="Type"
        value={current.type}
        options={FEATURE_TYPES.map((type) => [type, KIND_LABELS[type]])}
        onChange={(type = current.type) => change({ type })}
      />
      <div className="discovery-meaning">
        <TextField
          label="Description"
          value={current.description}
          onCommit={(description) => change({ description })}
        />
        {current.type === "categorical" && (
          <TextField
            label="Values"
            placeholder="Any, or a list with commas"
            value={joinValues(current.possible_values)}
            onCommit={(text) => change({ possible_values: splitValues(text) })}
          />
        )}
      </div>
      <IconButton
        icon="close"
        label={`Remove feature ${at + 1}`}
        onClick={() => setSchemaFeatures(features.toSpliced(at, 1))}
      />
    </fieldset>
  );
}

export function FeaturesCard({ role }: { role: ItemRole }) {
  const features = useDiscovery((state) => state.features);
  const replaced = useDiscovery((state) => state.replaced);
  const proposalNotice = useDiscovery((state) => state.proposalNotice);
  const isTraining = role === "training";
  return (
    <Card
      title="2. Features"
      about={
        isTraining
          ? "The questions that are asked of every item. Edit them freely."
          : "Keep those that the model was trained on, or open their schema."
      }
      actions={
        <>
          <FileButton label="Open a schema" onFile={openSchema} />
          {features.length > 0 && (
            <DownloadButton
              label="Download the schema"
              fileName="discovered_features.json"
              make={async () => new Blob([writeSchema(features)], { type: "application/json" })}
            />
          )}
        </>
      }
    >
      {isTraining && <ProposalForm />}
      {proposalNotice && <Note tone="warning">{proposalNotice}</Note>}
      {replaced && (
        <Note action={<Button label="Bring them back" onClick={() => setSchemaFeatures(replaced)} />}>
          These took the place of earlier features.
        </Note>
      )}
      {features.map((_, at) => (
        <FeatureRow key={at} features={features} at={at} />
      ))}
      {features.length < MAX_SCHEMA_FEATURES && (
        <div className="row">
          <Button label="Add a feature" onClick={() => setSchemaFeatures([...features, NEW_FEATURE])} />
        </div>
      )}
    </Card>
  );
}
