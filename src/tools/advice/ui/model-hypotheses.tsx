import "./advice.css";
import type { Prose } from "../../../llm/prompts/prose.ts";
import { Card } from "../../../ui/controls/surfaces.tsx";
import { AnswerState, AskButton, CheckedProse } from "../../../ui/language-model/answer-parts.tsx";
import type { EndedRun } from "../../../ui/store/run.ts";
import { currentSharing, useQuestion } from "./questions.ts";

const itemsOf = (texts: readonly Prose[]) =>
  texts.map((prose) => (
    <li key={prose.text}>
      <CheckedProse prose={prose} />
    </li>
  ));

export function ModelHypotheses({ ended: { result, workspace } }: { ended: EndedRun }) {
  const question = useQuestion("hypotheses", workspace.table, [result], (service) =>
    service.hypotheses(currentSharing()),
  );
  if (result.status === "cancelled") return null;
  return (
    <Card
      title="The language model's view"
      about="Its own reading of the signals behind the findings above. Nothing here has been tested."
      actions={<AskButton question={question}>Ask for hypotheses</AskButton>}
    >
      <AnswerState question={question} />
      {question.value && (
        <div className="hypotheses">
          <div>
            <h3>Hypotheses</h3>
            <ul aria-label="Hypotheses">{itemsOf(question.value.hypotheses)}</ul>
          </div>
          <div>
            <h3>What to try, best first</h3>
            <ol aria-label="What to try">{itemsOf(question.value.advice)}</ol>
          </div>
        </div>
      )}
    </Card>
  );
}
