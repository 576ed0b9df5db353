import type { Page } from "@playwright/test";

/** The whole database, with bytes as base64: `{ blob }` for a Blob and `{ bytes }` for an array. */
export type Dump = Record<string, [key: IDBValidKey, value: unknown][]>;

export function dumpDatabase(page: Page, databaseName = "tabfit"): Promise<Dump> {
  return page.evaluate(async (opened) => {
    const answer = <Value>(request: IDBRequest<Value>): Promise<Value> =>
      new Promise((resolve) => request.addEventListener("success", () => resolve(request.result)));
    const base64 = (bytes: Uint8Array): string =>
      btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
    const write = async (value: { data?: unknown }): Promise<unknown> => {
      if (value instanceof Blob) return { blob: base64(new Uint8Array(await value.arrayBuffer())) };
      if (value instanceof Uint8Array) return { bytes: base64(value) };
      return value.data ? { ...value, data: await write(value.data) } : value;
    };
    const database = await answer(indexedDB.open(opened));
    const dump: Dump = {};
    for (const name of database.objectStoreNames) {
      const store = database.transaction(name).objectStore(name);
      const [keys, values] = await Promise.all([answer(store.getAllKeys()), answer(store.getAll())]);
      dump[name] = await Promise.all(keys.map(async (key, at) => [key, await write(values[at])]));
    }
    database.close();
    return dump;
  }, databaseName);
}

/** Makes the database as its first version was, whatever today's code would do. The site must not have opened it. */
export async function createFirstDatabase(page: Page, site: string, dump: Dump, version = 1): Promise<void> {
  await page.route(`${site}blank`, (route) =>
    route.fulfill({ contentType: "text/html", body: `<link rel="icon" href="data:,">` }),
  );
  await page.goto(`${site}blank`);
  await page.evaluate(
    ([stores, number]) =>
      new Promise<void>((resolve) => {
        const bytes = (text: string) => Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));
        const read = (value: { blob?: string; bytes?: string; data?: object }): unknown => {
          if (value.blob) return new Blob([bytes(value.blob)]);
          if (value.bytes) return bytes(value.bytes);
          return value.data ? { ...value, data: read(value.data) } : value;
        };
        const request = indexedDB.open("tabfit", number);
        request.onupgradeneeded = () => {
          for (const [name, entries] of Object.entries(stores)) {
            const keyPath = { experiments: "id", parts: ["owner", "name"] }[name];
            const store = request.result.createObjectStore(name, { keyPath });
            if (name === "parts") store.createIndex("size", ["owner", "size"]);
            for (const [key, value] of entries) store.put(read(value as object), keyPath ? undefined : key);
          }
        };
        request.onsuccess = () => resolve(request.result.close());
      }),
    [dump, version] as const,
  );
}

export async function countStored(page: Page, databaseName?: string): Promise<Record<string, number>> {
  return Object.fromEntries(
    Object.entries(await dumpDatabase(page, databaseName)).map(([name, entries]) => [name, entries.length]),
  );
}
