import { useEffect, useState } from "react";
import { messageOf } from "../../data/input-error.ts";
import { counted } from "../../format/index.ts";
import type { Answer, LanguageModel, Usage } from "../../llm/language-model.ts";
import { Icon } from "../controls/icon.tsx";

export function Failure({ children }: { children: string }) {
  return (
    <p className="outcome fault" role="alert">
      <Icon name="warning" />
      {children}
    </p>
  );
}

export function ConnectionTest({ model }: { model: LanguageModel }) {
  const [isTesting, setTesting] = useState(false);
  const [answer, setAnswer] = useState<Answer<Usage>>();

  useEffect(() => {
    if (!isTesting) return;
    const stop = new AbortController();
    import("./ping.ts")
      .then(({ pingModel }) => pingModel(model, stop.signal))
      .catch((error) => ({ failure: messageOf(error) }))
      .then((outcome) => {
        if (stop.signal.aborted) return;
        setAnswer(outcome);
        setTesting(false);
      });
    return () => stop.abort();
  }, [isTesting, model]);

  const toggle = (): void => {
    setAnswer(undefined);
    setTesting(!isTesting);
  };
  return (
    <>
      <button type="button" className="button" onClick={toggle}>
        {isTesting && <span className="spinner" />}
        {isTesting ? "Stop the test" : "Test connection"}
      </button>
      <p className="outcome" aria-live="polite">
        {answer && "value" in answer && (
          <>
            <Icon name="check" />
            It works: {counted(answer.value.calls, "call")}, {counted(answer.value.totalTokens, "token")}.
          </>
        )}
      </p>
      {answer && "failure" in answer && <Failure>{answer.failure}</Failure>}
    </>
  );
}
