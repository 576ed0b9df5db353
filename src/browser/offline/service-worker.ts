// Serves the app from a cache. A new version waits to be accepted, and leaves the old one's files to its tabs.
import { PrecacheController, type PrecacheEntry } from "workbox-precaching";
import { type Inventory, isModelRuntime, type ServiceWorkerRequest } from "./protocol.ts";

interface ExtendableEvent extends Event {
  waitUntil(work: Promise<unknown>): void;
}

interface Events {
  install: ExtendableEvent;
  activate: ExtendableEvent;
  fetch: { request: Request; respondWith(response: Promise<Response>): void };
  message: ExtendableEvent & MessageEvent<ServiceWorkerRequest>;
}

/** TypeScript's own types for this scope cannot share a project with the DOM's. */
declare const self: {
  __WB_MANIFEST: PrecacheEntry[];
  registration: ServiceWorkerRegistration;
  clients: {
    claim(): Promise<void>;
    matchAll(which: { includeUncontrolled: boolean }): Promise<{ url: string }[]>;
  };
  skipWaiting(): Promise<void>;
  addEventListener<Type extends keyof Events>(type: Type, listener: (event: Events[Type]) => void): void;
};

/** Defined in vite.config.ts. */
declare const TABFIT_POLICY: string;

const { scope } = self.registration;
const cacheName = `tabfit app ${scope}`;
const files = self.__WB_MANIFEST;
const precache = new PrecacheController({ cacheName });
precache.addToCacheList(files.filter(({ url }) => !isModelRuntime(url)));

/** The page stores the model runtimes itself: a browser allows an installation only minutes. */
const ownKeys = new Set([
  ...precache.getURLsToCacheKeys().values(),
  ...files.filter(({ url }) => isModelRuntime(url)).map(({ url }) => new URL(url, scope).href),
]);

/** A worker obeys the policy that comes with its script, not the page's. */
function withPolicyHeader(script: Response): Response {
  const headers = new Headers(script.headers);
  headers.append("Content-Security-Policy", TABFIT_POLICY);
  return new Response(script.body, { headers });
}

/** An asset is named by its content and stored under its address, so an older version's are found too. */
async function respond(request: Request): Promise<Response> {
  const { origin, pathname } = new URL(request.url);
  const url = (origin + pathname).replace(/\/$/, "/index.html");
  const stored = await caches.match(precache.getCacheKeyForURL(url) ?? url, { cacheName, ignoreVary: true });
  const response = stored ?? (await fetch(request));
  return request.destination === "worker" && response.ok ? withPolicyHeader(response) : response;
}

/** Also deletes other versions' files, if the tab that asks is the only one and no update is on its way. */
async function takeInventory(): Promise<Inventory> {
  await self.clients.claim();
  const cache = await caches.open(cacheName);
  const stored = (await cache.keys()).map(({ url }) => url);
  const tabs = await self.clients.matchAll({ includeUncontrolled: true });
  const { installing, waiting } = self.registration;
  if (tabs.filter(({ url }) => url.startsWith(scope)).length <= 1 && !installing && !waiting) {
    const outdated = stored.filter((key) => !ownKeys.has(key));
    await Promise.all(outdated.map((key) => cache.delete(key, { ignoreVary: true })));
  }
  return { cacheName, missing: [...ownKeys].filter((key) => !stored.includes(key)) };
}

self.addEventListener("install", (event) => precache.install(event));

self.addEventListener("activate", (event) => event.waitUntil(self.clients.claim()));

self.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method === "GET" && request.url.startsWith(scope)) event.respondWith(respond(request));
});

self.addEventListener("message", (event) => {
  if (event.data === "take-over") event.waitUntil(self.skipWaiting());
  if (event.data === "inventory")
    event.waitUntil(takeInventory().then((inventory) => event.ports[0].postMessage(inventory)));
});
