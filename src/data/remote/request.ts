import { quote } from "../../format/index.ts";
import { InputError } from "../input-error.ts";

export interface FetchControl {
  signal?: AbortSignal;
  /** The share downloaded, from 0 to 1. Called only at the end when the host declares no length. */
  onProgress?: (share: number) => void;
}

export const DOWNLOAD_AND_DROP = "You can also download the file yourself and drop it here.";

export function parseUrl(address: string): URL {
  const url = URL.canParse(address.trim()) ? new URL(address.trim()) : undefined;
  if (url?.username || url?.password) {
    throw new InputError(
      `Tabfit sends no user name or password, so remove them from the address. ${DOWNLOAD_AND_DROP}`,
    );
  }
  if (url?.protocol !== "https:" && url?.protocol !== "http:") {
    throw new InputError(
      `${quote(address)} is not a web address. Give one that starts with https:// or http://.`,
    );
  }
  return url;
}

function connectionError(error: unknown, url: URL): InputError {
  if (globalThis.navigator?.onLine === false) {
    return new InputError(
      `You are offline, so ${url.host} cannot be reached. Connect and try again, or open a file from this computer.`,
    );
  }
  // Node gives the cause. A browser hides it, so that a refusal and an outage look alike.
  if (error instanceof Error && error.cause) {
    return new InputError(`${url.host} cannot be reached. Check the address and your connection.`);
  }
  const isLocal =
    ["localhost", "127.0.0.1"].includes(url.hostname) || url.origin === globalThis.location?.origin;
  const insecure = url.protocol === "http:" && !isLocal;
  const cause = insecure
    ? `The browser does not let this page read from ${url.host} without https.`
    : `${url.host} does not allow other sites to read its files, or cannot be reached.`;
  return new InputError(`${cause} Download the file yourself and drop it here.`);
}

export async function request(url: URL, { signal }: FetchControl): Promise<Response> {
  try {
    return await fetch(url, { signal, credentials: "omit", referrerPolicy: "no-referrer" });
  } catch (error) {
    signal?.throwIfAborted();
    throw connectionError(error, url);
  }
}

export function httpError({ status }: Response, url: URL): InputError {
  if (status === 404 || status === 410) {
    return new InputError(
      `${url.host} has no file at that address (HTTP ${status}). Check it for typing mistakes.`,
    );
  }
  if (status === 401 || status === 403) {
    return new InputError(
      `${url.host} does not give that file to visitors who are not signed in (HTTP ${status}). Download it yourself and drop it here.`,
    );
  }
  const remedy = status === 429 || status >= 500 ? "Try again later." : "Check the address.";
  return new InputError(`${url.host} answered with an error (HTTP ${status}). ${remedy}`);
}
