import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { test as base, hostSite, SUB_PATH } from "./test.ts";

/** Stands for a teacher's computer on a plain-http network. Only the gateway knows the name. */
export const CLASSROOM_SITE = `http://classroom.test${SUB_PATH}`;

/** A browser's only way out: a proxy that answers for the site itself, and passes nothing on. */
export interface Gateway {
  origin: string;
  site: string;
  /** Each request for anything but a file of the site, as "GET address". */
  refused: string[];
  /** From now on it refuses the site too. */
  isOffline?: boolean;
  /** The service worker's script is not sent until this resolves. */
  serviceWorkerGate?: Promise<unknown>;
}

export const test = base.extend<{ gateway: Gateway }>({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  gateway: async ({}, use) => {
    const server = createServer().listen(0, "127.0.0.1");
    await once(server, "listening");
    const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
    const gateway: Gateway = { origin, site: origin + SUB_PATH, refused: [] };
    const host = hostSite();
    server.on("request", async (request, response) => {
      const { href, pathname } = new URL(request.url ?? "", origin);
      response.on(
        "finish",
        () => response.statusCode < 400 || gateway.refused.push(`${request.method} ${href}`),
      );
      const isOurs = [gateway.site, CLASSROOM_SITE].some((site) => href.startsWith(site));
      // A query or a body could carry data to the site's own host.
      if (gateway.isOffline || !isOurs || request.method !== "GET" || href.includes("?"))
        return response.writeHead(403).end();
      if (pathname.endsWith("/service-worker.js")) await gateway.serviceWorkerGate;
      request.url = pathname;
      return host(request, response);
    });
    // How a proxy is asked for https and WebSockets.
    server.on("connect", ({ url }, socket) => {
      gateway.refused.push(`CONNECT ${url}`);
      socket.destroy();
    });
    await use(gateway);
    server.closeAllConnections();
    server.close();
  },
});
