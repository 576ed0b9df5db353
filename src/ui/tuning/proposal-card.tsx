import { type ReactNode, useState } from "react";
import type { LanguageModelReport, Proposal } from "../../automl/llm-report.ts";
import { counted, formatCount, scoreOrDash } from "../../format/index.ts";
import type { Dimension, Space } from "../../ml/search/space.ts";
import { Button } from "../controls/button.tsx";
import { DataTable } from "../controls/data-table.tsx";
import { Note } from "../controls/notices.tsx";
import { formatParamList, formatParamValue } from "../controls/parameter-text.ts";
import { Card, Stat } from "../controls/surfaces.tsx";
import { SpaceEditor } from "../setup/space-editor.tsx";
import { useCatalogue } from "../store/queries.ts";
import { rerunWith, showStudy } from "../store/rerun.ts";
import type { EndedRun } from "../store/run.ts";
import { configure } from "../store/setup.ts";

function describeDimension(dimension: Dimension | undefined): string {
  if (!dimension) return "–";
  if ("low" in dimension) return `${dimension.low} to ${dimension.high}${dimension.log ? ", log scale" : ""}`;
  if (dimension.type === "fixed") return `only ${formatParamValue(dimension.value)}`;
  return dimension.type === "bool" ? "true or false" : formatParamList(dimension.values);
}

function SpaceComparison({ proposal: { builtIn, proposed, adjustments } }: { proposal: Proposal }) {
  const names = new Set([
    ...Object.keys(proposed ?? {}),
    ...adjustments.map(({ parameter }) => parameter),
    ...Object.keys(builtIn),
  ]);
  const checksOf = (name: string): ReactNode => {
    const own = adjustments.filter(({ parameter }) => parameter === name);
    if (own.length === 0) return proposed?.[name] && <span className="muted">Passed</span>;
    return [...new Map(own.map((each) => [each.reason, each])).values()].map(({ action, reason }) => (
      <p key={reason}>
        <span className="badge badge-caution">{action}</span> {reason}
      </p>
    ));
  };
  return (
    <DataTable
      label="The proposal beside the built-in space"
      flush
      className="proposal"
      rows={[...names]}
      columns={[
        { header: "Parameter", rowHeader: true, cell: (name) => name },
        {
          header: "Proposed",
          className: "tabular-nums",
          cell: (name) => describeDimension(proposed?.[name]),
        },
        {
          header: "Built-in",
          className: "tabular-nums muted",
          cell: (name) => describeDimension(builtIn[name]),
        },
        { header: "Checks", cell: checksOf },
      ]}
    />
  );
}

function ProposalStats({ proposal, llm }: { proposal: Proposal; llm: LanguageModelReport }) {
  const { outcome, proposed } = proposal;
  return (
    <dl className="stats">
      {proposed && (
        <Stat
          label="Beat the defaults"
          value={outcome ? (outcome.beatDefaults ? "Yes" : "No") : "–"}
          note={
            outcome
              ? `${scoreOrDash(outcome.best)} against ${scoreOrDash(outcome.defaults)}, best of ${counted(outcome.trials, "full trial")}`
              : "no trial was completed"
          }
        />
      )}
      <Stat label="Calls" value={formatCount(llm.calls)} note="for all the models" />
      <Stat
        label="Tokens"
        value={formatCount(llm.totalTokens)}
        note={`${formatCount(llm.promptTokens)} prompt, ${formatCount(llm.completionTokens)} completion`}
      />
    </dl>
  );
}

export function ProposalCard({ ended, proposal }: { ended: EndedRun; proposal: Proposal }) {
  const { id, used, reason, proposed, adjustments, reused } = proposal;
  const { llm, task } = ended.result;
  const model = useCatalogue().data?.models.find(({ name }) => name === proposal.model);
  const [draft, setDraft] = useState<Space>();
  const tuneWith = (space: Space | undefined): void => {
    showStudy([id]);
    rerunWith(
      ended,
      ({ spaces }) =>
        configure({
          spaces: [...spaces.filter((each) => each.model !== id), ...(space ? [{ model: id, space }] : [])],
        }),
      "tuning",
    );
  };
  if (used === "own") {
    const action = <Button link label="Use the proposal" onClick={() => tuneWith(undefined)} />;
    const canUndo = ended.workspace.config.spaces.some((each) => each.model === id);
    return (
      <Note action={canUndo && action}>
        {id} searched your own space, which comes before a language model's.
      </Note>
    );
  }
  return (
    <Card
      title="Proposed search space"
      about={`Asked of ${llm.model} (${llm.provider})${reused ? " in an earlier run" : ""}, and checked against what ${proposal.model} accepts and costs.`}
      actions={proposed && !draft && <Button label="Edit the proposal" onClick={() => setDraft(proposed)} />}
    >
      {reason && <Note tone="warning">The built-in space was used instead. {reason}</Note>}
      <ProposalStats proposal={proposal} llm={llm} />
      {(proposed || adjustments.length > 0) && <SpaceComparison proposal={proposal} />}
      {llm.ignored.length > 0 && (
        <p className="hint">Ignored, as none was asked for: its spaces for {llm.ignored.join(", ")}.</p>
      )}
      {draft && model && (
        <SpaceEditor model={model} task={task} space={draft} onChange={setDraft}>
          <Button primary label="Tune with this space" onClick={() => tuneWith(draft)} />
          <Button link label="Discard the edits" onClick={() => setDraft(undefined)} />
        </SpaceEditor>
      )}
    </Card>
  );
}
