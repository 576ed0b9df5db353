import { IconButton } from "../controls/button.tsx";
import { Icon } from "../controls/icon.tsx";
import { useApp } from "../store/app.ts";
import { addressOf } from "../store/route.ts";
import { showStorageNotice } from "../store/saving.ts";
import { useWorkspace } from "../store/workspace.ts";

/** Always in sight while a table is open, as not everyone may leave their data on this computer. */
export function SavingBadge() {
  const isOn = useApp((state) => state.isSavingOn);
  const isStoringFiles = useApp((state) => state.isStoringFiles);
  const hasFailed = useWorkspace((state) => state.hasSaveFailed);
  const isSaving = isOn && !hasFailed;
  return (
    <a className={`badge saving-badge ${hasFailed ? "badge-caution" : ""}`} href={addressOf("experiments")}>
      <Icon name={isSaving ? "folder" : hasFailed ? "warning" : "lock"} />
      {isSaving ? (isStoringFiles ? "Saving…" : "Saves in this browser") : "Not saving"}
    </a>
  );
}

export function SavingNotice() {
  const notice = useWorkspace((state) => state.storageNotice);
  return (
    <div aria-live="polite">
      {notice && (
        <div className="bar saving-notice">
          <Icon name="warning" />
          <p>{notice}</p>
          <IconButton icon="close" label="Close this notice" onClick={() => showStorageNotice(undefined)} />
        </div>
      )}
    </div>
  );
}
