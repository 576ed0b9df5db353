import { vi } from "vitest";
import WEB_STORAGE from "./fixtures/web-storage-v1.json";

/** Stubs the globals of a page whose web storage was written by version 1. Import the stores afterwards. */
export function stubStoredPage() {
  const storages = Object.entries(WEB_STORAGE).map(([kind, items]) => [
    kind,
    { getItem: (key) => items[key] ?? null },
  ]);
  const addEventListener = () => {};
  vi.stubGlobal("window", Object.fromEntries(storages))
    .stubGlobal("location", { hash: "" })
    .stubGlobal("document", { documentElement: { dataset: {} }, addEventListener })
    .stubGlobal("matchMedia", () => ({ matches: false, addEventListener }))
    .stubGlobal("addEventListener", addEventListener);
}
