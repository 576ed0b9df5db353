// Each layer may import only the layers before it.
const layers = ["src/math", "src/data", "src/ml", "src/llm", "src/automl", "src/export", "workers"];
const shells = ["src/ui", "src/cli"];
const anyOf = (folders) => `^(${folders.join("|")})/`;
const engine = anyOf(layers.slice(0, -1));
const tests = "(\\.test\\.tsx?$|/testing/)";

module.exports = {
  forbidden: [
    ...layers.map((layer, index) => ({
      name: `${layer.replace("src/", "")}-imports-one-way`,
      severity: "error",
      from: { path: `^${layer}/` },
      to: { path: anyOf([...layers.slice(index + 1), ...shells]) },
    })),
    {
      name: "shells-stand-apart",
      severity: "error",
      from: { path: "^src/(ui|cli)/" },
      to: { path: anyOf(shells), pathNot: "^src/$1/" },
    },
    {
      name: "no-node-in-the-browser",
      severity: "error",
      from: { path: [engine, "^src/ui/"], pathNot: tests },
      to: { dependencyTypes: ["core"] },
    },
    {
      name: "no-ui-libraries-in-the-engine",
      severity: "error",
      from: { path: engine },
      to: { path: "node_modules/(react|react-dom|zustand|@tanstack|plotly\\.js|comlink)/" },
    },
    {
      name: "no-test-code-in-the-product",
      severity: "error",
      from: { pathNot: tests },
      to: { path: tests },
    },
    {
      name: "only-types-from-a-worker-entry",
      severity: "error",
      from: {},
      to: { path: "\\.worker\\.ts$", dependencyTypesNot: ["type-only"] },
    },
    {
      name: "no-cycles",
      severity: "error",
      from: {},
      to: { circular: true, viaOnly: { dependencyTypesNot: ["type-only", "dynamic-import"] } },
    },
  ],
  options: { doNotFollow: { path: "node_modules" }, tsPreCompilationDeps: true },
};
