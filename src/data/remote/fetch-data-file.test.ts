import { afterEach, expect, test, vi } from "vitest";
import { LIMITS } from "../limits.ts";
import { inputErrorOf } from "../readers/testing/raw-cells.ts";
import { fetchDataFile } from "./fetch-data-file.ts";
import { mockHost } from "./testing/mock-host.ts";

const refused = async (url: string) => (await inputErrorOf(fetchDataFile(url))).message;

afterEach(() => {
  vi.unstubAllGlobals();
  vi.restoreAllMocks();
});

test("downloads a file, with progress, and without credentials or referrer", async () => {
  const host = await mockHost((_, response) =>
    response.setHeader("content-type", "text/html").end("a,b\n1,2"),
  );
  const spy = vi.spyOn(globalThis, "fetch");
  const onProgress = vi.fn();
  const file = await fetchDataFile(` ${host}/files/my%20data.csv?raw=1 `, { onProgress });
  expect([file.name, await file.blob.text()]).toEqual(["my data.csv", "a,b\n1,2"]);
  expect(onProgress).toHaveBeenLastCalledWith(1);
  expect(spy.mock.calls[0][1]).toMatchObject({ credentials: "omit", referrerPolicy: "no-referrer" });
});

test("takes the name that the host gives, without any folder", async () => {
  const host = await mockHost((_, response) =>
    response.setHeader("content-disposition", 'attachment; filename="../50%.csv"').end("a"),
  );
  expect((await fetchDataFile(`${host}/export`)).name).toBe("50%.csv");
});

test("other addresses are refused without a request", async () => {
  const spy = vi.fn();
  vi.stubGlobal("fetch", spy);
  for (const address of ["file:///data.csv", "data:text/csv,a", "data.csv"]) {
    expect(await refused(address)).toMatch(/not a web address/);
  }
  expect(await refused("https://ann:secret@example.invalid/a.csv")).toMatch(
    /^(?!.*secret).*no user name or password/,
  );
  expect(spy).not.toHaveBeenCalled();
});

test.each([
  [404, "", /no file at that address/],
  [403, "", /not signed in/],
  [503, "", /HTTP 503.*later/],
  [200, "\n<!doctype html><title>Sign in</title>", /web page, not to a data file/],
])("HTTP %i %j", async (status, body, cause) => {
  expect(await refused(await mockHost((_, response) => response.writeHead(status).end(body)))).toMatch(cause);
});

test("a connection that fails or breaks off", async () => {
  expect(await refused(await mockHost((request) => request.socket.destroy()))).toMatch(
    /cannot be reached\. Check/,
  );
  const host = await mockHost((_, response) =>
    response.writeHead(200, { "content-length": 99 }).write("a,b", () => response.destroy()),
  );
  expect(await refused(host)).toMatch(/broke off/);
});

test("a browser's bare failure is explained", async () => {
  vi.stubGlobal("fetch", () => Promise.reject(new TypeError("Failed to fetch")));
  expect(await refused("https://example.invalid/a.csv")).toMatch(/does not allow other sites.*drop it here/);
  vi.stubGlobal("navigator", { onLine: false });
  expect(await refused("https://example.invalid/a.csv")).toMatch(/offline/);
});

test("the byte limit holds for a declared length and for an endless stream", async () => {
  const declared = await mockHost((_, response) =>
    response.writeHead(200, { "content-length": LIMITS.bytes + 1 }).write("a"),
  );
  expect(await refused(declared)).toMatch(/larger than 1 GB/);
  // Lowered, so that the test need not hold a gigabyte.
  const { bytes } = LIMITS;
  Object.assign(LIMITS, { bytes: 1000 });
  try {
    expect(await refused(await mockHost((_, response) => response.write("a".repeat(1001))))).toMatch(
      /larger than/,
    );
  } finally {
    Object.assign(LIMITS, { bytes });
  }
});

test("cancelling is not an input error", async () => {
  const host = await mockHost((_, response) =>
    response.writeHead(200, { "content-length": 99 }).write("a,b"),
  );
  const controller = new AbortController();
  const download = fetchDataFile(host, { signal: controller.signal, onProgress: () => controller.abort() });
  await expect(download).rejects.toMatchObject({ name: "AbortError" });
});
