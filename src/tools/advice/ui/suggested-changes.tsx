import "./advice.css";
import { useId, useRef, useState } from "react";
import { messageOf } from "../../../data/input-error.ts";
import { counted } from "../../../format/index.ts";
import { Button } from "../../../ui/controls/button.tsx";
import { Card, Disclosure } from "../../../ui/controls/surfaces.tsx";
import { AnswerState, AskButton, CheckedProse } from "../../../ui/language-model/answer-parts.tsx";
import { DescriptionField } from "../../../ui/language-model/description-field.tsx";
import { useCatalogue } from "../../../ui/store/queries.ts";
import { useWorkspace, type Workspace } from "../../../ui/store/workspace.ts";
import type { SetupAdvice } from "../engine/setup-changes.ts";
import { applyChange } from "./apply-change.ts";
import { CHANGE_LABELS, describeChange } from "./change-labels.ts";
import { useQuestion } from "./questions.ts";
import { type Decision, useAdvice } from "./store.ts";

/** One change at a time, so that each is checked against those accepted before it. */
let applying = Promise.resolve();

function Suggestion({ change, why }: SetupAdvice["changes"][number]) {
  const titleId = useId();
  const item = useRef<HTMLLIElement>(null);
  const catalogue = useCatalogue().data;
  const decision = useAdvice(({ decisions }) => decisions?.get(change));
  const [failure, setFailure] = useState<string>();
  const decide = (made: Decision): void => {
    setFailure(undefined);
    // The button that has the focus is about to go.
    if (item.current?.contains(document.activeElement)) item.current.focus();
    useAdvice.setState(({ decisions }) => ({ decisions: new Map(decisions).set(change, made) }));
  };
  const accept = (): void => {
    if (!catalogue) return;
    applying = applying
      .then(() => applyChange(change, catalogue))
      .then(
        () => decide("Accepted"),
        (error) => setFailure(messageOf(error)),
      );
  };
  return (
    <li ref={item} tabIndex={-1} className={decision === "Rejected" ? "suggestion muted" : "suggestion"}>
      <div className="stack tight">
        <p id={titleId}>
          <span className="badge">{CHANGE_LABELS[change.type]}</span>{" "}
          <strong>{describeChange(change)}</strong>
        </p>
        <CheckedProse prose={why} />
        {change.type === "kind" && !decision && (
          <p className="hint">The file is read again, which clears the leaderboard.</p>
        )}
        {failure && (
          <p role="alert" className="hint fault">
            Nothing was changed. {failure}
          </p>
        )}
      </div>
      <div className="row" aria-live="polite">
        {decision && (
          <span className={decision === "Accepted" ? "badge badge-accent" : "badge"}>{decision}</span>
        )}
        {decision !== "Accepted" && (
          <Button label="Accept" aria-describedby={titleId} disabled={!catalogue} onClick={accept} />
        )}
        {!decision && (
          <Button link label="Reject" aria-describedby={titleId} onClick={() => decide("Rejected")} />
        )}
      </div>
    </li>
  );
}

export function SuggestedChanges({ workspace: { table, config } }: { workspace: Workspace }) {
  // By file and not by table, as accepting a kind reads the file again.
  const question = useQuestion("setup", table, [table.file, config.target, config.task], (service) =>
    service.setup(useWorkspace.getState().workspace?.config ?? config),
  );
  const advice = question.value;
  return (
    <Card
      title="Setup advice"
      about="The language model looks for wrong kinds, leaks, and better sampling, preprocessing and models. Nothing changes until you accept it."
      actions={<AskButton question={question}>Ask for advice</AskButton>}
    >
      <DescriptionField />
      <AnswerState question={question} />
      {advice?.changes.length === 0 && <p>It has no change to offer.</p>}
      {advice && advice.changes.length > 0 && (
        <ul className="suggestions" aria-label="Suggested changes">
          {advice.changes.map((each) => (
            <Suggestion key={JSON.stringify(each.change)} {...each} />
          ))}
        </ul>
      )}
      {advice && advice.refused.length > 0 && (
        <Disclosure
          title="Not offered"
          about={`${counted(advice.refused.length, "suggestion")} failed the checks`}
        >
          <ul className="refused-changes">
            {advice.refused.map((reason) => (
              <li key={reason}>{reason}</li>
            ))}
          </ul>
        </Disclosure>
      )}
    </Card>
  );
}
