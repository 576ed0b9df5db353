import type { RequestListener, ServerResponse } from "node:http";
import sirv from "sirv";

/** Blocks DNS rebinding. Any port is allowed, so that tunnels work. */
const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i;
/** Blocks path traversal and hidden files: the build's names need no escapes, and none starts with a dot. */
const PLAIN_PATH = /^(\/[\w-][\w.-]*)*\/?$/;

function refuse(response: ServerResponse, status: number, reason: string): void {
  response.writeHead(status, { "Content-Type": "text/plain" }).end(`${reason}\n`);
}

export function appFiles(folder: string): RequestListener {
  // `dev` looks each file up when it is asked for and has browsers revalidate it, so a new build is seen whole.
  const files = sirv(folder, { etag: true, dev: true });
  return (request, response) => {
    const [path] = (request.url ?? "").split("?");
    const notFound = (): void => refuse(response, 404, "Tabfit has no such file.");
    response.setHeader("X-Content-Type-Options", "nosniff");
    if (!LOOPBACK_HOST.test(request.headers.host ?? ""))
      return refuse(response, 403, "Tabfit answers only at 127.0.0.1 or localhost.");
    if (request.method !== "GET" && request.method !== "HEAD")
      return refuse(response.setHeader("Allow", "GET, HEAD"), 405, "Tabfit only serves files.");
    if (!PLAIN_PATH.test(path)) return notFound();
    // The service worker is the one thread that does not inherit the page's content security policy.
    if (path === "/service-worker.js") response.setHeader("Content-Security-Policy", "default-src 'self'");
    // sirv throws on a range that runs backwards, and the app asks for none.
    request.headers.range = undefined;
    files(request, response, notFound);
  };
}
