import { readFile } from "node:fs/promises";
import type { Page } from "@playwright/test";

/** Makes Discovery's database as its first version was, with one half-done job. The site must not have opened it. */
export async function storeDiscoveryWork(page: Page): Promise<void> {
  const stores: Record<string, [IDBValidKey, unknown][]> = JSON.parse(
    await readFile(new URL("../fixtures/discovery-v1.json", import.meta.url), "utf8"),
  );
  await page.evaluate(
    (dump) =>
      new Promise((resolve) => {
        const request = indexedDB.open("tabfit-discovery", 1);
        request.onupgradeneeded = () => {
          for (const [name, entries] of Object.entries(dump)) {
            const store = request.result.createObjectStore(name);
            for (const [key, value] of entries) store.put(value, key);
          }
        };
        request.onsuccess = () => resolve(request.result.close());
      }),
    stores,
  );
}
