import { readdirSync, readFileSync } from "node:fs";
import { defineConfig } from "vitest/config";

/** Tests that make whole runs, or need the build or Python. `npm run test:quick` leaves them out. */
const INTEGRATION = /\b(open|runOn)\b[^;]*testing\/tables\.ts|testing\/(tabfit|python|declared-surface)\.ts/;
/** Tests that mock something or add to a registry. The rest share their modules, which saves loading them again. */
const CHANGES_SHARED_STATE = /\bvi\.|\.add\(|Plugins\(/;

function projectOf(file: string): string {
  const source = readFileSync(file, "utf8");
  return (
    (INTEGRATION.test(source) ? "integration" : "unit") +
    (CHANGES_SHARED_STATE.test(source) ? "-isolated" : "")
  );
}

const files = ["src", "workers", "scripts"]
  .flatMap((root) => readdirSync(root, { recursive: true }).map((path) => `${root}/${path}`))
  .filter((path) => path.endsWith(".test.ts"))
  .map((path) => path.replaceAll("\\", "/"));

export default defineConfig({
  test: {
    maxWorkers: "100%",
    projects: ["unit", "unit-isolated", "integration", "integration-isolated"].map((name) => ({
      test: {
        name,
        include: files.filter((file) => projectOf(file) === name),
        isolate: name.endsWith("-isolated"),
        testTimeout: 120_000,
      },
    })),
  },
});
