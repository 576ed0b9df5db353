// Precaches the app for offline use, and then the language models' runtimes.
import { type Inventory, isModelRuntime, type ServiceWorkerRequest } from "../../browser/offline/protocol.ts";
import { IS_SINGLE_FILE } from "../../browser/single-file.ts";
import { useApp } from "../store/app.ts";
import { watchForUpdates } from "./updates.ts";

/** Leaves the network to the first screen and a first click on a sample. A rule of thumb. */
const PRECACHE_DELAY_MILLISECONDS = 2000;

let registration: ServiceWorkerRegistration | undefined;

function activated(worker: ServiceWorker): Promise<ServiceWorker> {
  return new Promise((resolve, reject) => {
    const check = (): void => {
      if (worker.state === "activated") resolve(worker);
      if (worker.state === "redundant") reject(new Error("The app could not be stored."));
    };
    worker.addEventListener("statechange", check);
    check();
  });
}

function inventoryOf(worker: ServiceWorker): Promise<Inventory> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = ({ data }) => resolve(data);
    worker.postMessage("inventory" satisfies ServiceWorkerRequest, [port2]);
  });
}

async function addToCache(cacheName: string, keys: string[]): Promise<void> {
  const cache = await caches.open(cacheName);
  for (const key of keys) await cache.add(key);
}

/** Resolves to undefined if service workers are switched off. */
async function storeApp(): Promise<Inventory | undefined> {
  // An existing registration is reused, as registering again needs the network.
  if (!registration?.active) {
    const known = await navigator.serviceWorker.getRegistration();
    const isOurs = known?.active && known.scope === new URL(".", location.href).href;
    registration = isOurs ? known : await navigator.serviceWorker.register("service-worker.js");
    if (registration) watchForUpdates(registration);
  }
  const worker = registration?.active ?? registration?.waiting ?? registration?.installing;
  if (!worker) return undefined;
  const inventory = await inventoryOf(await activated(worker));
  // The cache can be cleared while its service worker stays.
  const evicted = inventory.missing.filter((key) => !isModelRuntime(key));
  await addToCache(inventory.cacheName, evicted);
  return inventory;
}

/** Fetches only what is not stored yet, so it also serves to try again. */
export async function storeForOffline({ withModelRuntimes = !savesData() } = {}): Promise<void> {
  const { appCache, update } = useApp.getState();
  // The service worker belongs to a newer version, which would treat this tab's files as outdated.
  if (update === "elsewhere") return useApp.setState({ isUpdatePostponed: false });
  if (appCache !== "stored") useApp.setState({ appCache: "storing" });
  let inventory: Inventory | undefined;
  try {
    inventory = await storeApp();
    useApp.setState({ appCache: inventory && "stored" });
  } catch (error) {
    const isForbidden = error instanceof DOMException && error.name === "SecurityError";
    useApp.setState({ appCache: isForbidden ? undefined : "failed" });
  }
  const runtimes = inventory?.missing.filter(isModelRuntime) ?? [];
  if (!inventory || (runtimes.length > 0 && !withModelRuntimes)) return;
  useApp.setState({ runtimesCache: "storing" });
  await addToCache(inventory.cacheName, runtimes).then(
    () => useApp.setState({ runtimesCache: "stored" }),
    () => useApp.setState({ runtimesCache: "failed" }),
  );
}

function savesData(): boolean {
  return (navigator as { connection?: { saveData?: boolean } }).connection?.saveData === true;
}

function offerInstall(event: Event): void {
  const install = (): void => {
    // An install prompt can be shown only once.
    useApp.setState({ install: undefined });
    (event as Event & { prompt(): void }).prompt();
  };
  useApp.setState({ install });
}

export function prepareForOffline(): void {
  if (import.meta.env.DEV || IS_SINGLE_FILE || !("serviceWorker" in navigator)) return;
  useApp.setState({ appCache: "storing" });
  addEventListener("beforeinstallprompt", offerInstall);
  addEventListener("online", () => {
    const { appCache, runtimesCache } = useApp.getState();
    if (appCache === "failed" || runtimesCache === "failed") void storeForOffline();
  });
  const delay = navigator.serviceWorker.controller ? 0 : PRECACHE_DELAY_MILLISECONDS;
  addEventListener("load", () => setTimeout(storeForOffline, delay));
}
