import "./popovers.css";
import { useEffect, useRef } from "react";
import type { Notice } from "../../data/table.ts";
import { IconButton } from "./button.tsx";
import { Icon } from "./icon.tsx";

const MAX_SHOWN = 3;

/** Says what was changed in a file that has just been saved. As a popover it also shows above a dialog. */
export function DownloadNotice({ fileName, notices }: { fileName: string; notices: readonly Notice[] }) {
  const popover = useRef<HTMLDivElement>(null);
  useEffect(() => {
    popover.current?.showPopover();
    // Focusing makes a screen reader announce it. The browser restores the focus when it closes.
    popover.current?.focus();
  }, []);
  return (
    <div
      ref={popover}
      popover="auto"
      role="note"
      aria-label="About the download"
      tabIndex={-1}
      className="download-notice"
    >
      <Icon name="info" />
      <div>
        <strong>Saved {fileName}</strong>
        {notices.slice(0, MAX_SHOWN).map(({ message }) => (
          <p key={message}>{message}</p>
        ))}
        {notices.length > MAX_SHOWN && <p>And {notices.length - MAX_SHOWN} more like these.</p>}
      </div>
      <IconButton icon="close" label="Close this notice" onClick={() => popover.current?.hidePopover()} />
    </div>
  );
}
