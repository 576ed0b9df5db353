import { readdirSync, readFileSync } from "node:fs";
import { defineConfig } from "vitest/config";

/** Tests that run the built CLI or Python, or read the built types. */
const NEEDS_BUILD = /testing\/(tabfit|python|declared-surface)\.ts/;
/** The suites that make dozens of whole runs. With those above, `npm run test:quick` leaves them out. */
const WHOLE_RUNS = /^src\/automl\/(run|plan\/plan|stages\/\w+)\.test\.ts$/;
/** Tests that mock something or add to a registry. The rest share their modules, which saves loading them again. */
const CHANGES_SHARED_STATE = /\bvi\.|\.add\(|Plugins\(/;

function projectOf(file: string): string {
  const source = readFileSync(file, "utf8");
  if (NEEDS_BUILD.test(source) || WHOLE_RUNS.test(file)) return "integration";
  return CHANGES_SHARED_STATE.test(source) ? "unit-isolated" : "unit";
}

const files = ["src", "workers", "scripts"]
  .flatMap((root) => readdirSync(root, { recursive: true }).map((path) => `${root}/${path}`))
  .filter((path) => path.endsWith(".test.ts"))
  .map((path) => path.replaceAll("\\", "/"));

export default defineConfig({
  test: {
    maxWorkers: "100%",
    projects: ["unit", "unit-isolated", "integration"].map((name) => ({
      test: {
        name,
        include: files.filter((file) => projectOf(file) === name),
        isolate: name !== "unit",
        testTimeout: 120_000,
      },
    })),
  },
});
