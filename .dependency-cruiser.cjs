// Each layer may import only those before it. docs/architecture.md says what they hold.
// scripts/check-imports.ts runs these rules, and also looks for cycles between folders.
const ENGINE = ["format", "math", "data", "ml", "llm", "model", "automl", "analysis", "export"];
const LAYERS = [...ENGINE, "browser", "storage", "workbench", "ui", "cli"];

const anyOf = (layers) => `^src/(${layers.join("|")})/`;
const engine = [anyOf(ENGINE), "^src/tools/[^/]+/engine/"];
const entryPoints = ["^src/ui/main\\.tsx$", "^src/cli/program\\.ts$", "\\.worker\\.ts$"];
const rule = (name, from, to) => ({ name, severity: "error", from, to });

module.exports = {
  forbidden: [
    ...LAYERS.slice(0, -1).map((layer, at) =>
      rule(`${layer}-imports-one-way`, { path: `^src/${layer}/` }, { path: anyOf(LAYERS.slice(at + 1)) }),
    ),
    rule("no-page-in-the-cli", { path: "/cli/" }, { path: "/ui/" }),
    rule("stages-are-private", { pathNot: "^src/automl/" }, { path: "^src/automl/stages/" }),
    rule("core-imports-no-tool", { pathNot: "^src/tools/" }, { path: "^src/tools/[^/]+/" }),
    rule("only-entry-points-list-the-tools", { pathNot: entryPoints }, { path: "^src/tools/index\\.ts$" }),
    rule(
      "no-tool-imports-another",
      { path: "^src/tools/([^/]+)/" },
      { path: "^src/tools/[^/]+/", pathNot: "^src/tools/$1/" },
    ),
    rule(
      "no-page-in-the-engine",
      { path: engine },
      {
        path: ["/ui/", "^workers/", "node_modules/(react|react-dom|zustand|@tanstack|plotly\\.js|comlink)/"],
      },
    ),
    rule("node-only-in-the-cli", { path: "^src/", pathNot: "/cli/" }, { dependencyTypes: ["core"] }),
    rule("no-test-code-in-the-product", {}, { path: "/testing/" }),
    rule(
      "only-types-from-a-worker-entry",
      {},
      { path: "\\.worker\\.ts$", dependencyTypesNot: ["type-only"] },
    ),
    rule(
      "no-module-cycles",
      {},
      { circular: true, viaOnly: { dependencyTypesNot: ["type-only", "dynamic-import"] } },
    ),
  ],
  options: {
    // A test may import any layer, since most need a whole run to make their subject.
    exclude: "\\.test\\.tsx?$",
    doNotFollow: "node_modules|/testing/",
    tsPreCompilationDeps: true,
  },
};
