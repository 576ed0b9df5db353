import "./advice.css";
import { AnswerState, AskButton, CheckedProse } from "../../../ui/language-model/answer-parts.tsx";
import type { EndedRun } from "../../../ui/store/run.ts";
import { currentSharing, useQuestion } from "./questions.ts";

export function ModelSummary({ ended: { result, workspace } }: { ended: EndedRun }) {
  const question = useQuestion("summary", workspace.table, [result], (service) =>
    service.summary(currentSharing()),
  );
  if (result.status === "cancelled") return null;
  return (
    <div className="stack tight model-summary">
      <AnswerState question={question} />
      {question.value && <CheckedProse prose={question.value} />}
      <div className="row">
        <AskButton question={question}>Ask the language model</AskButton>
      </div>
    </div>
  );
}
