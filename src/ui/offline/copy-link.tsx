import { useId, useLayoutEffect, useRef, useState } from "react";
import { Button } from "../controls/button.tsx";
import { Field } from "../controls/field.tsx";
import { createLink } from "../store/links.ts";
import { reportProblem } from "../store/problem.ts";
import { useSetup } from "../store/queries.ts";
import { findSample } from "../store/samples.ts";
import type { Workspace } from "../store/workspace.ts";

interface CopiedLink {
  link: string;
  isOnClipboard: boolean;
}

/** Why someone who opens the link may not get what this tab gets. */
function caveatsOf({ config, testFile, benchmarkFile }: Workspace, link: string): string[] {
  return [
    link.startsWith("#") &&
      "It has no address: paste it under From a URL, on the Start screen of any Tabfit.",
    /^http:\/\/(localhost|127\.0\.0\.1)[:/]/.test(link) &&
      "This address leads only to this computer. On another, paste it under From a URL on the Start screen.",
    config.budget !== undefined &&
      "With a time budget, a faster computer gets further, so results will differ.",
    testFile && "Your test file is not in the link.",
    benchmarkFile && "Your saved benchmark model is not in the link.",
  ].filter((caveat) => typeof caveat === "string");
}

interface CopyDialogProps {
  copy: CopiedLink;
  workspace: Workspace;
  onClose(): void;
}

function CopyDialog({ copy, workspace, onClose }: CopyDialogProps) {
  const dialog = useRef<HTMLDialogElement>(null);
  const title = useId();
  useLayoutEffect(() => dialog.current?.showModal(), []);
  return (
    <dialog ref={dialog} aria-labelledby={title} onClose={onClose}>
      <form method="dialog" className="stack">
        <h2 id={title}>{copy.isOnClipboard ? "Link copied" : "Copy this link"}</h2>
        <p>
          It opens this sample with these settings, so everyone gets the same result. It holds no data, no key
          and no language model.
        </p>
        <Field label="Link">
          {(control) => (
            <input
              {...control}
              type="text"
              readOnly
              value={copy.link}
              onFocus={({ target }) => target.select()}
            />
          )}
        </Field>
        {caveatsOf(workspace, copy.link).map((caveat) => (
          <p key={caveat} className="hint">
            {caveat}
          </p>
        ))}
        <div className="row">
          <Button primary label="Done" type="submit" />
        </div>
      </form>
    </dialog>
  );
}

export function CopyLink({ workspace }: { workspace: Workspace }) {
  const [copy, setCopy] = useState<CopiedLink>();
  const { error: setupError } = useSetup(workspace);
  const sample = findSample(workspace.table);
  if (!sample) return null;
  const copyLink = async (): Promise<void> => {
    if (setupError) throw setupError;
    const link = createLink(sample, workspace);
    // Plain http has no clipboard, and the user may refuse it. The dialog shows the link either way.
    const isOnClipboard = await navigator.clipboard?.writeText(link).then(
      () => true,
      () => false,
    );
    setCopy({ link, isOnClipboard });
  };
  return (
    <>
      <button
        type="button"
        className="link copy-link"
        onClick={() => copyLink().catch((error) => reportProblem("No link could be made", error))}
      >
        Copy link
      </button>
      {copy && <CopyDialog copy={copy} workspace={workspace} onClose={() => setCopy(undefined)} />}
    </>
  );
}
