// A new version takes over only when the user accepts it, and then only once no tab is working.
import type { Request } from "../../browser/offline/protocol.ts";
import { isAnyTabWorking } from "../../browser/work-lock.ts";
import { useApp } from "../store/app.ts";

const CHECK_MILLISECONDS = 3_600_000;
const POLL_MILLISECONDS = 250;
/** Work that is done in steps lets go of its lock between them. */
const QUIET_POLLS = 3;

let watched: ServiceWorkerRegistration | undefined;

export function watchForUpdates(registration: ServiceWorkerRegistration): void {
  watched = registration;
  const follow = (worker: ServiceWorker | null): void => {
    // The first version to be installed is no update.
    if (!worker || !registration.active) return;
    const tell = (): void => {
      if (worker.state === "installed") useApp.setState({ update: "offered", isUpdatePostponed: false });
      if (worker.state === "activating") useApp.setState({ update: "elsewhere" });
    };
    worker.addEventListener("statechange", tell);
    tell();
  };
  follow(registration.waiting);
  follow(registration.installing);
  registration.addEventListener("updatefound", () => follow(registration.installing));
  // An installed app may stay open for weeks. With no network, there is just nothing new.
  setInterval(() => registration.update().catch(() => {}), CHECK_MILLISECONDS);
}

/** Reloads this tab alone. Others keep their version, and what they hold, until their users say. */
export async function acceptUpdate(): Promise<void> {
  useApp.setState({ isUpdateAccepted: true });
  let quietPolls = 0;
  while (useApp.getState().isUpdateAccepted) {
    quietPolls = (await isAnyTabWorking()) ? 0 : quietPolls + 1;
    if (quietPolls >= QUIET_POLLS && useApp.getState().isUpdateAccepted) {
      if (!watched?.waiting) return location.reload();
      watched.waiting.postMessage("take-over" satisfies Request);
    }
    await new Promise((resolve) => setTimeout(resolve, POLL_MILLISECONDS));
  }
}

export function postponeUpdate(): void {
  useApp.setState({ isUpdateAccepted: false, isUpdatePostponed: true });
}
