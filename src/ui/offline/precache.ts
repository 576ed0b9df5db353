// Puts the app in the browser's cache, and then the language models' runtimes.
import { type Inventory, isModelRuntime, type Request } from "../../browser/offline/protocol.ts";
import { IS_SINGLE_FILE } from "../../browser/single-file.ts";
import { useApp } from "../store/app.ts";
import { watchForUpdates } from "./updates.ts";

/** The first screen, and a first click on a sample, have the network to themselves. */
const HEAD_START_MILLISECONDS = 2000;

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
    worker.postMessage("inventory" satisfies Request, [port2]);
  });
}

async function store(cacheName: string, keys: string[]): Promise<void> {
  const cache = await caches.open(cacheName);
  for (const key of keys) await cache.add(key);
}

/** Resolves to nothing if service workers are switched off. */
async function storeApp(): Promise<Inventory | undefined> {
  // An app that is stored already must not need the server to say so.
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
  const lost = inventory.missing.filter((key) => !isModelRuntime(key));
  await store(inventory.cacheName, lost);
  return inventory;
}

/** Fetches only what is not stored yet, so it also serves to try again. */
export async function storeForOffline({ withModelRuntimes = !savesData() } = {}): Promise<void> {
  const { appCache, update } = useApp.getState();
  // The service worker is now another version's, and would take this tab's files for outdated.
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
  await store(inventory.cacheName, runtimes).then(
    () => useApp.setState({ runtimesCache: "stored" }),
    () => useApp.setState({ runtimesCache: "failed" }),
  );
}

function savesData(): boolean {
  return (navigator as { connection?: { saveData?: boolean } }).connection?.saveData === true;
}

function offerInstalling(event: Event): void {
  const install = (): void => {
    // The browser's question can be put only once.
    useApp.setState({ install: undefined });
    (event as Event & { prompt(): void }).prompt();
  };
  useApp.setState({ install });
}

export function prepareForOffline(): void {
  if (import.meta.env.DEV || IS_SINGLE_FILE || !("serviceWorker" in navigator)) return;
  useApp.setState({ appCache: "storing" });
  addEventListener("beforeinstallprompt", offerInstalling);
  addEventListener("online", () => {
    const { appCache, runtimesCache } = useApp.getState();
    if (appCache === "failed" || runtimesCache === "failed") void storeForOffline();
  });
  const delay = navigator.serviceWorker.controller ? 0 : HEAD_START_MILLISECONDS;
  addEventListener("load", () => setTimeout(storeForOffline, delay));
}
