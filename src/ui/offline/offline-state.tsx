import "./offline.css";
import { Button } from "../controls/button.tsx";
import { Icon } from "../controls/icon.tsx";
import { useApp } from "../store/app.ts";
import { acceptUpdate, postponeUpdate } from "./updates.ts";

/** On every screen, so that a teacher can see it from behind a row of laptops. */
export function OfflineBadge() {
  const isStored = useApp(({ appCache }) => appCache === "stored");
  return (
    <div className="offline-badge" aria-live="polite">
      {isStored && (
        <span className="badge">
          <Icon name="check" />
          Ready offline
        </span>
      )}
    </div>
  );
}

const UPDATE_MESSAGES = {
  offered: "A new version of Tabfit is ready.",
  elsewhere: "Another tab has moved to a new version of Tabfit.",
};

export function UpdateNotice() {
  const update = useApp((state) => (state.isUpdatePostponed ? undefined : state.update));
  const isUpdateAccepted = useApp((state) => state.isUpdateAccepted);
  return (
    <div aria-live="polite">
      {update && (
        <div className="bar update-notice">
          {isUpdateAccepted ? <span className="spinner" /> : <Icon name="info" />}
          <p>
            {isUpdateAccepted
              ? "Tabfit will update as soon as the work in all its tabs has ended."
              : `${UPDATE_MESSAGES[update]} Updating reloads this tab, so anything not saved is closed.`}
          </p>
          <div className="row">
            <Button label="Update" inactive={isUpdateAccepted} onClick={() => acceptUpdate()} />
            <Button label="Not now" link onClick={postponeUpdate} />
          </div>
        </div>
      )}
    </div>
  );
}
