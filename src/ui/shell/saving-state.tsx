import { Icon } from "../controls/icon.tsx";
import { addressOf } from "../store/route.ts";
import { useSaving } from "../store/saving.ts";

/** Always in sight while a table is open, as not everyone may leave their data on this computer. */
export function SavingBadge() {
  const { isOn, hasFailed, isStoringFiles } = useSaving();
  const isSaving = isOn && !hasFailed;
  return (
    <a className={`badge saving-badge ${hasFailed ? "badge-caution" : ""}`} href={addressOf("experiments")}>
      <Icon name={isSaving ? "folder" : hasFailed ? "warning" : "lock"} />
      {isSaving ? (isStoringFiles ? "Saving…" : "Saves in this browser") : "Not saving"}
    </a>
  );
}

export function SavingNotice() {
  const notice = useSaving((saving) => saving.notice);
  return (
    <div aria-live="polite">
      {notice && (
        <div className="bar saving-notice">
          <Icon name="warning" />
          <p>{notice}</p>
          <button
            type="button"
            className="button quiet"
            aria-label="Close this notice"
            onClick={() => useSaving.setState({ notice: undefined })}
          >
            <Icon name="close" />
          </button>
        </div>
      )}
    </div>
  );
}
