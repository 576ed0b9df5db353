import "./delete-button.css";
import { useEffect, useId, useRef, useState } from "react";
import { reportProblem } from "../store/problem.ts";
import { Button } from "./button.tsx";

interface Props {
  label: string;
  question: string;
  consequence: string;
  describedBy?: string;
  remove(): Promise<void>;
}

/** Asks for confirmation, as a deletion cannot be undone. */
export function DeleteButton({ label, question, consequence, describedBy, remove }: Props) {
  const dialog = useRef<HTMLDialogElement>(null);
  const [isConfirming, setConfirming] = useState(false);
  const id = useId();
  const confirm = (): void => {
    dialog.current?.close();
    remove().then(
      // The button that had the focus has gone.
      () => document.querySelector("main")?.focus({ preventScroll: true }),
      (error) => reportProblem("The deletion did not finish", error),
    );
  };
  useEffect(() => {
    if (isConfirming) dialog.current?.showModal();
  }, [isConfirming]);
  return (
    <>
      <Button label={label} aria-describedby={describedBy} onClick={() => setConfirming(true)} />
      {isConfirming && (
        <dialog ref={dialog} className="deletion" aria-labelledby={id} onClose={() => setConfirming(false)}>
          <div className="stack">
            <h2 id={id}>{question}</h2>
            <p>{consequence}</p>
            <div className="row">
              <Button label="Keep" onClick={() => dialog.current?.close()} />
              <button type="button" className="button destructive" onClick={confirm}>
                Delete for good
              </button>
            </div>
          </div>
        </dialog>
      )}
    </>
  );
}
