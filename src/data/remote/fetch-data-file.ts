import { quote } from "../../format/index.ts";
import { InputError } from "../input-error.ts";
import { checkBytes } from "../limits.ts";
import { gatherBytes } from "../readers/archive/inflate.ts";
import { blobHead } from "../readers/blob-bytes.ts";
import type { DataFile } from "../readers/reader.ts";
import { isWebPage } from "../readers/signatures.ts";
import { DOWNLOAD_AND_DROP, type FetchControl, httpError, parseUrl, request } from "./request.ts";

function fileNameOf(response: Response, url: URL): string {
  const disposition = response.headers.get("content-disposition") ?? "";
  const declared = /filename\*=utf-8''([^;]+)/i.exec(disposition) ?? /filename="?([^";]+)/i.exec(disposition);
  const encoded = declared?.[1] ?? url.pathname;
  let path = encoded;
  try {
    path = decodeURIComponent(encoded);
  } catch {
    // A bare percent sign is part of the name.
  }
  return path.split(/[/\\]/).findLast((part) => part !== "") ?? url.hostname;
}

async function* bodyChunks(
  response: Response,
  url: URL,
  control: FetchControl,
): AsyncIterable<Uint8Array<ArrayBuffer>> {
  const reader = response.body?.getReader();
  if (!reader) return;
  const declared = Number(response.headers.get("content-length"));
  let received = 0;
  try {
    checkBytes(declared);
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      received += next.value.length;
      // Content-Length counts compressed bytes, so the bytes received can exceed it.
      if (declared > 0) control.onProgress?.(Math.min(received / declared, 1));
      yield next.value;
    }
  } catch (error) {
    control.signal?.throwIfAborted();
    if (error instanceof InputError) throw error;
    throw new InputError(`The download from ${url.host} broke off. Check your connection and try again.`);
  } finally {
    await reader.cancel().catch(() => undefined);
  }
}

export async function fetchDataFile(address: string, control: FetchControl = {}): Promise<DataFile> {
  const url = parseUrl(address);
  const response = await request(url, control);
  if (!response.ok) {
    await response.body?.cancel();
    throw httpError(response, url);
  }
  const blob = await gatherBytes(bodyChunks(response, url, control));
  if (isWebPage(await blobHead(blob))) {
    throw new InputError(
      `${quote(url.href)} leads to a web page, not to a data file. Use the page's raw or download link. ${DOWNLOAD_AND_DROP}`,
    );
  }
  control.onProgress?.(1);
  return { name: fileNameOf(response, url), blob };
}
