// Runs the rules of .dependency-cruiser.cjs, and looks for cycles between folders in the same graph.
import { cruise, type ICruiseResult } from "dependency-cruiser";
import readOptions from "dependency-cruiser/config-utl/extract-depcruise-options";
import { importsInFolderCycles } from "./folder-cycles.ts";

/** The tools build on the core, so the entry points' import of their list is the one that runs backwards. */
const TOOL_LIST = "src/tools/index.ts";

const { output } = await cruise(["src", "workers"], await readOptions("./.dependency-cruiser.cjs"));
const { modules, summary } = output as ICruiseResult;
const imports = modules
  .flatMap(({ source, dependencies }) => dependencies.map(({ resolved }) => ({ from: source, to: resolved })))
  .filter(({ from, to }) => from.startsWith("src/") && to.startsWith("src/") && to !== TOOL_LIST);
const violations = [
  ...summary.violations.map(({ rule, from, to }) => `${rule.name}: ${from} → ${to}`),
  ...importsInFolderCycles(imports).map(({ from, to }) => `no-folder-cycles: ${from} → ${to}`),
];

console.log(
  [...violations, `${imports.length} imports checked, ${violations.length} against the rules.`].join("\n"),
);
if (violations.length > 0) process.exitCode = 1;
