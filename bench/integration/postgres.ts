// A throwaway PostgreSQL server on loopback.
import { execFileSync } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";

/** Debian keeps the server's programs off the path. */
const DEBIAN_FOLDER = "/usr/lib/postgresql";
const PROGRAMS = ["initdb", "pg_ctl", "createdb"];
const SIGNALS = ["SIGINT", "SIGTERM"] as const;
const HOST = "127.0.0.1";

function programFolder(): string {
  const versions = existsSync(DEBIAN_FOLDER) ? readdirSync(DEBIAN_FOLDER) : [];
  const folders = [
    ...(process.env.PATH ?? "").split(delimiter),
    ...versions.map((version) => join(DEBIAN_FOLDER, version, "bin")),
  ];
  const found = folders.find((folder) => PROGRAMS.every((program) => existsSync(join(folder, program))));
  if (!found)
    throw new Error("This check needs the PostgreSQL server. On Debian: apt-get install postgresql.");
  return found;
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, HOST);
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

/** PostgreSQL does not run as root. Its package makes an account for it. */
function serverAccount(): { uid: number; gid: number } | undefined {
  if (process.getuid?.() !== 0) return undefined;
  const [uid, gid] = ["-u", "-g"].map((flag) => Number(execFileSync("id", [flag, "postgres"])));
  return { uid, gid };
}

/** `newDatabase` makes an empty database, and gives its URL. */
export async function withPostgres<Outcome>(
  work: (newDatabase: (name: string) => string) => Promise<Outcome>,
): Promise<Outcome> {
  const [programs, account, port, password] = [
    programFolder(),
    serverAccount(),
    await freePort(),
    randomUUID(),
  ];
  const folder = mkdtempSync(join(tmpdir(), "tabfit-postgres-"));
  const env = {
    ...process.env,
    PGDATA: "data",
    PGHOST: HOST,
    PGPORT: String(port),
    PGUSER: "tabfit",
    PGPASSWORD: password,
  };
  const run = (program: string, ...args: string[]): void => {
    execFileSync(join(programs, program), args, {
      ...account,
      env,
      cwd: folder,
      stdio: ["ignore", "ignore", "inherit"],
    });
  };
  const remove = (): void => {
    if (existsSync(join(folder, "data/postmaster.pid"))) run("pg_ctl", "stop", "--wait", "--mode=immediate");
    rmSync(folder, { recursive: true });
  };
  // The server is detached, and would outlive an interrupted check.
  const abandon = (): void => {
    remove();
    process.exit(1);
  };
  for (const signal of SIGNALS) process.on(signal, abandon);
  try {
    if (account) chownSync(folder, account.uid, account.gid);
    writeFileSync(join(folder, "password"), password);
    run(
      "initdb",
      "--username=tabfit",
      "--pwfile=password",
      "--auth=scram-sha-256",
      "--encoding=UTF8",
      "--no-sync",
    );
    run("pg_ctl", "start", "--wait", "--log=log", `--options=-h ${HOST} -k '' -F`);
    return await work((name) => {
      run("createdb", name);
      return `postgresql://tabfit:${password}@${HOST}:${port}/${name}`;
    });
  } finally {
    for (const signal of SIGNALS) process.off(signal, abandon);
    remove();
  }
}
