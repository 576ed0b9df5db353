import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readdirSync } from "node:fs";
import { createServer, request } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { expect, onTestFinished, test } from "vitest";
import { appFiles } from "./app-server.ts";
import { BIN, workspace } from "./testing/tabfit.ts";

const { tabfit, write, folder } = workspace();

/** Unlike `fetch`, sends the path and the Host header as they are given. */
async function ask(port, path, options = {}) {
  const [response] = await once(request({ host: "127.0.0.1", port, path, ...options }).end(), "response");
  return { status: response.statusCode, headers: response.headers, body: await text(response) };
}

test("tabfit serves every file of the app, on loopback, to its own host and for reading only", async () => {
  const child = spawn(process.execPath, [BIN, "--port", "0"]);
  onTestFinished(() => child.kill());
  // The address is printed as the socket reports it.
  const [, port] = String(await once(child.stdout, "data")).match(/http:\/\/127\.0\.0\.1:(\d+)\//);
  const statusOf = async (...args) => (await ask(port, ...args)).status;

  expect((await ask(port, "/?from=a.bookmark")).body).toContain("<title>Tabfit");
  const built = readdirSync("dist/app", { recursive: true }).filter((path) => path.includes("."));
  for (const path of built)
    expect(await statusOf(`/${path.replaceAll("\\", "/")}`, { method: "HEAD" }), path).toBe(200);
  expect((await ask(port, "/service-worker.js")).headers).toMatchObject({
    "content-security-policy": "default-src 'self'",
    "x-content-type-options": "nosniff",
  });
  expect(await statusOf("/../node/cli.js")).toBe(404);
  expect(await statusOf("/", { headers: { range: "bytes=9-1" } })).toBe(200);
  expect(await statusOf("/", { headers: { host: "localhost:8080" } })).toBe(200);
  for (const host of ["other.test", `localhost.other.test:${port}`, "127.0.0.1.other.test"])
    expect(await statusOf("/", { headers: { host } }), host).toBe(403);
  for (const method of ["POST", "PUT", "DELETE", "OPTIONS"])
    expect(await statusOf("/", { method }), method).toBe(405);
  expect(await tabfit("--port", port)).toMatchObject({ code: 2, stderr: expect.stringContaining("in use") });
});

test("hidden files, listings and whatever lies outside the folder are not found", async () => {
  for (const path of ["app/.git", "app/assets", "app-old"])
    mkdirSync(join(folder, path), { recursive: true });
  for (const path of ["app/assets/a.js", "app/.env", "app/.git/config", "app-old/a.js", "table.csv"])
    write(path, path);
  const server = createServer(appFiles(join(folder, "app"))).listen(0, "127.0.0.1");
  onTestFinished(() => server.close());
  await once(server, "listening");
  const { port } = server.address();

  expect((await ask(port, "/assets/a.js")).body).toBe("app/assets/a.js");
  for (const path of [
    "/.env",
    "/%2eenv",
    "/.git/config",
    "/assets/../.env",
    "/assets/",
    "/../table.csv",
    "/%2e%2e/table.csv",
    "/..%2ftable.csv",
    "/..\\table.csv",
    "/../app-old/a.js",
    "/assets/a.js%00",
    "/%",
  ])
    expect(await ask(port, path), path).toMatchObject({ status: 404, body: "Tabfit has no such file.\n" });
});
