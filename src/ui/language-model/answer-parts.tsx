// The parts shared by the cards that show a language model's answer.
import "./answer-parts.css";
import { counted } from "../../format/index.ts";
import type { Usage } from "../../llm/language-model.ts";
import type { Prose } from "../../llm/prompts/prose.ts";
import { Button } from "../controls/button.tsx";
import { Icon } from "../controls/icon.tsx";
import { Markdown } from "../controls/markdown.tsx";
import { Note } from "../controls/notices.tsx";
import { Waiting } from "../controls/surfaces.tsx";

/** The state of one request to the language model. */
export interface AnswerStatus<Value> {
  isWaiting?: boolean;
  value?: Value;
  failure?: string;
  usage?: Usage;
}

export interface ModelQuestion<Value> extends AnswerStatus<Value> {
  ask(): void;
  cancel(): void;
}

/** One button throughout, so that it keeps the focus. */
export function AskButton({ question, children }: { question: ModelQuestion<unknown>; children: string }) {
  const { isWaiting, value, ask, cancel } = question;
  return (
    <Button
      label={isWaiting ? "Stop asking" : value ? "Ask again" : children}
      onClick={isWaiting ? cancel : ask}
    />
  );
}

interface Props {
  question: ModelQuestion<unknown>;
}

/** Shows the spinner, the failure, or which model wrote the answer. */
export function AnswerState({ question: { isWaiting, failure, value, usage } }: Props) {
  return (
    <div aria-live="polite" className="answer-state">
      {isWaiting && <Waiting>Waiting for the language model…</Waiting>}
      {failure && <Note tone="warning">The language model gave no usable answer. {failure}</Note>}
      {value !== undefined && usage && (
        <p className="hint">
          <span className="badge">Language model</span> Written by {usage.model} ({usage.provider}), which can
          be wrong. {counted(usage.calls, "call")}, {counted(usage.totalTokens, "token")}.
        </p>
      )}
    </div>
  );
}

export function CheckedProse({ prose: { text, unsupported } }: { prose: Prose }) {
  return (
    <div className="checked-prose">
      <Markdown>{text}</Markdown>
      {unsupported.length > 0 && (
        <p className="unsupported">
          <Icon name="warning" />
          Not in the evidence: {unsupported.join("; ")}
        </p>
      )}
    </div>
  );
}
