import { existsSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { fileURLToPath } from "node:url";
import type { Command } from "commander";
import { InputError } from "../../data/input-error.ts";
import { quote } from "../../format/index.ts";
import { appFiles } from "../app-server.ts";
import { toWholeNumber } from "../flags.ts";
import { printReport } from "../output.ts";

const LOOPBACK = "127.0.0.1";
const DEFAULT_PORT = 4321;

async function serve(app: URL, port: number): Promise<string> {
  if (port > 65_535) throw new InputError(`There is no port ${port}; the highest is 65535.`, "port");
  if (!existsSync(new URL("index.html", app)))
    throw new InputError("The app has not been built. Run `npm run build` first.");
  const server = createServer(appFiles(fileURLToPath(app)));
  await new Promise<void>((resolve, reject) => {
    server.once("error", ({ code }: NodeJS.ErrnoException) => {
      reject(
        new InputError(
          `Port ${port} ${code === "EADDRINUSE" ? "is in use" : `cannot be opened (${code})`}. Choose another.`,
          "port",
        ),
      );
    });
    server.listen(port, LOOPBACK, resolve);
  });
  const bound = server.address() as AddressInfo;
  return `http://${bound.address}:${bound.port}/`;
}

export function addServe(program: Command, app: URL): void {
  program
    .option("--port <n>", "the port to serve the app on; 0 for any free one", toWholeNumber, DEFAULT_PORT)
    .allowExcessArguments()
    .action(async ({ port }: { port: number }) => {
      if (program.args.length > 0) {
        const names = program.commands.map((command) => command.name()).join(", ");
        throw new InputError(`There is no command ${quote(program.args[0])}. The commands are ${names}.`);
      }
      const url = await serve(app, port);
      printReport(program, { url, warnings: [] }, () => [`Tabfit is at ${url} (Ctrl+C stops it).`]);
    });
}
