import "./consent-dialog.css";
import { useId, useLayoutEffect, useRef } from "react";
import { counted } from "../../format/index.ts";
import { Button } from "../controls/button.tsx";
import { Note } from "../controls/notices.tsx";
import { Disclosure, Scroller } from "../controls/surfaces.tsx";
import { type ConsentRequest, useApp } from "../store/app.ts";

const ROLE_LABELS = { system: "Instructions", user: "Message", assistant: "A reply" };

function RequestDialog({ consent: { url, model, request, answer } }: { consent: ConsentRequest }) {
  const dialog = useRef<HTMLDialogElement>(null);
  const title = useId();
  const attached = request.messages.flatMap(({ pictures = [] }) => pictures).length;
  useLayoutEffect(() => {
    const shown = dialog.current;
    shown?.showModal();
    // `close` restores the focus, which unmounting alone would not.
    return () => shown?.close();
  }, []);
  return (
    <dialog ref={dialog} className="large consent" aria-labelledby={title} onCancel={() => answer(false)}>
      <div>
        <p className="eyebrow">{request.purpose}</p>
        <h2 id={title}>Send this to {new URL(url).host}?</h2>
        <p className="hint">
          For {model} at {url}, with your key if you gave one.
        </p>
      </div>
      {attached > 0 && (
        <Note tone="warning">It holds {counted(attached, "picture")}, shown after the text.</Note>
      )}
      {request.warning && <Note tone="warning">{request.warning}</Note>}
      <Scroller className="stack">
        {request.messages.map(({ role, text, pictures }) => (
          <section key={role + text} className="stack tight">
            <h3>{ROLE_LABELS[role]}</h3>
            <pre>{text}</pre>
            {pictures && (
              <div className="row">
                {pictures.map(({ mediaType, base64 }, at) => (
                  <img key={at} src={`data:${mediaType};base64,${base64}`} alt={`Attachment ${at + 1}`} />
                ))}
              </div>
            )}
          </section>
        ))}
        {request.schema && (
          <Disclosure title="The form of the reply, sent too">
            <pre>{JSON.stringify(request.schema)}</pre>
          </Disclosure>
        )}
      </Scroller>
      <p className="hint">
        A faulty reply goes back with its fault. A yes holds for this purpose until the table, the model or
        what you share changes.
      </p>
      <div className="row">
        <Button label="Don't send" onClick={() => answer(false)} />
        {/* The second click of a double-click would approve the next request unread. */}
        <Button primary label="Send" onClick={({ detail }) => detail < 2 && answer(true)} />
      </div>
    </dialog>
  );
}

export function ConsentDialog() {
  const consent = useApp(({ consentRequests }) => consentRequests.at(0));
  return consent && <RequestDialog key={consent.id} consent={consent} />;
}
