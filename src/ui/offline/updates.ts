// A new version takes over only when the user accepts it, and then only once no tab is working.

import type { ServiceWorkerRequest } from "../../browser/offline/protocol.ts";
import { isAnyTabWorking } from "../../browser/work-lock.ts";
import { useApp } from "../store/app.ts";

const UPDATE_CHECK_MILLISECONDS = 3_600_000;
const POLL_MILLISECONDS = 250;
/** Work in several steps releases its lock between them, so one idle poll is not enough. */
const MIN_IDLE_POLLS = 3;

let registered: ServiceWorkerRegistration | undefined;

export function watchForUpdates(registration: ServiceWorkerRegistration): void {
  registered = registration;
  const follow = (worker: ServiceWorker | null): void => {
    // The first installation is not an update.
    if (!worker || !registration.active) return;
    const updateState = (): void => {
      if (worker.state === "installed") useApp.setState({ update: "offered", isUpdatePostponed: false });
      if (worker.state === "activating") useApp.setState({ update: "elsewhere" });
    };
    worker.addEventListener("statechange", updateState);
    updateState();
  };
  follow(registration.waiting);
  follow(registration.installing);
  registration.addEventListener("updatefound", () => follow(registration.installing));
  // An installed app may stay open for weeks. Offline, the check fails harmlessly.
  setInterval(() => registration.update().catch(() => {}), UPDATE_CHECK_MILLISECONDS);
}

/** Reloads only this tab. The others keep their version and their work until their users accept. */
export async function acceptUpdate(): Promise<void> {
  useApp.setState({ isUpdateAccepted: true });
  let idlePolls = 0;
  while (useApp.getState().isUpdateAccepted) {
    idlePolls = (await isAnyTabWorking()) ? 0 : idlePolls + 1;
    if (idlePolls >= MIN_IDLE_POLLS && useApp.getState().isUpdateAccepted) {
      if (!registered?.waiting) return location.reload();
      registered.waiting.postMessage("take-over" satisfies ServiceWorkerRequest);
    }
    await new Promise((resolve) => setTimeout(resolve, POLL_MILLISECONDS));
  }
}

export function postponeUpdate(): void {
  useApp.setState({ isUpdateAccepted: false, isUpdatePostponed: true });
}
