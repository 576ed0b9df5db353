import "./setup.css";
import type { Suggestion } from "../../automl/plan/warnings.ts";
import { Button } from "../controls/button.tsx";
import { FieldProblem } from "../controls/field.tsx";
import { Note, Notices } from "../controls/notices.tsx";
import { SettingLink } from "../controls/setting-link.tsx";
import { Card, ScreenHeading, Waiting } from "../controls/surfaces.tsx";
import { LanguageModelCards } from "../controls/tool-cards.tsx";
import { problemFrom } from "../store/problem.ts";
import { useCatalogue, useSetup, useTaskGuess } from "../store/queries.ts";
import { configure } from "../store/setup.ts";
import type { Workspace } from "../store/workspace.ts";
import { BenchmarkOptions } from "./benchmark-options.tsx";
import { ColumnPlanCard } from "./column-plan.tsx";
import { ComputeOptions } from "./compute-options.tsx";
import { EnsembleOptions } from "./ensemble-options.tsx";
import { GuardOptions } from "./guard-options.tsx";
import { ModelOptions } from "./model-options.tsx";
import { PreprocessingOptions } from "./preprocessing-options.tsx";
import { RowSplitSummary } from "./row-split.tsx";
import { ScoringOptions } from "./scoring-options.tsx";
import { SelectionOptions } from "./selection-options.tsx";
import { SpaceOptions } from "./space-options.tsx";
import { TuningOptions } from "./tuning-options.tsx";
import { useLastDefined } from "./use-last-defined.ts";
import { ValidationOptions } from "./validation-options.tsx";

const SUGGESTION_ACTIONS: Record<Suggestion["setting"], string> = {
  time: "Validate in time order",
  group: "Group by it",
  sampleRows: "Use a sample",
};

function SuggestionNote({ suggestion: { message, setting, value } }: { suggestion: Suggestion }) {
  const apply = () =>
    configure(setting === "sampleRows" ? { sampleRows: value } : { [setting]: value, validation: undefined });
  const action = <Button label={SUGGESTION_ACTIONS[setting]} onClick={apply} />;
  return (
    <Note tone="suggestion" action={action}>
      {message}
    </Note>
  );
}

export function SetupScreen({ workspace }: { workspace: Workspace }) {
  const { table, config } = workspace;
  const { data: current, error } = useSetup(workspace);
  const setup = useLastDefined(current, `${table.id} ${config.target}`);
  const catalogue = useCatalogue();
  const guess = useTaskGuess(workspace).data;
  const task = config.task ?? guess?.task;
  const shared = catalogue.data && task && { workspace, catalogue: catalogue.data, task, setup };
  return (
    <FieldProblem value={error ? problemFrom("", error) : undefined}>
      <ScreenHeading
        title="Setup"
        about="What Run will do. The defaults suit most tables, so you can skip this."
      />
      {current && current.suggestions.length + current.notices.length > 0 && (
        <div className="notices">
          {current.suggestions.map((suggestion) => (
            <SuggestionNote key={suggestion.setting} suggestion={suggestion} />
          ))}
          <Notices
            tone="warning"
            notices={current.notices}
            action={(notice) => <SettingLink {...notice} />}
          />
        </div>
      )}
      <Card
        title="Rows"
        about="The holdout is set aside first, and scored once, after every choice has been made."
      >
        {setup ? <RowSplitSummary plan={setup.plan} /> : <Waiting error={error}>Splitting the rows…</Waiting>}
      </Card>
      {shared ? (
        <div className="disclosures">
          <ScoringOptions {...shared} />
          <ModelOptions {...shared} />
          <ValidationOptions {...shared} />
          <ComputeOptions {...shared} />
        </div>
      ) : (
        <Waiting error={catalogue.error}>Loading the options…</Waiting>
      )}
      <LanguageModelCards slot="setupAdvice" props={{ workspace }} />
      <ColumnPlanCard workspace={workspace} decisions={setup?.plan.columns} />
      {shared && (
        <section className="stack tight">
          <h2>Advanced settings</h2>
          <div className="disclosures">
            <PreprocessingOptions {...shared} />
            <SelectionOptions {...shared} />
            <TuningOptions {...shared} />
            <SpaceOptions {...shared} />
            <EnsembleOptions {...shared} />
            <BenchmarkOptions {...shared} />
            <GuardOptions workspace={workspace} />
          </div>
        </section>
      )}
    </FieldProblem>
  );
}
