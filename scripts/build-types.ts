// Writes the library's declarations: only those that its two entry points reach, and nothing marked internal.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import ts from "typescript";

const ENTRY_POINTS = ["src/index.ts", "src/predict.ts"].map((path) => resolve(path));
const OUT = "dist/types";

const { config } = ts.readConfigFile("tsconfig.json", ts.sys.readFile);
const { options, fileNames } = ts.parseJsonConfigFileContent(config, ts.sys, resolve());
const program = ts.createProgram([...ENTRY_POINTS, ...fileNames.filter((name) => name.endsWith(".d.ts"))], {
  ...options,
  noEmit: false,
  declaration: true,
  emitDeclarationOnly: true,
  stripInternal: true,
  rootDir: resolve("src"),
  outDir: resolve(OUT),
});

rmSync(OUT, { recursive: true, force: true });
const sources = new Set(ENTRY_POINTS);
for (const source of sources) {
  const { diagnostics } = program.emit(program.getSourceFile(source), (path, text) => {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
    for (const { fileName } of ts.preProcessFile(text).importedFiles)
      if (fileName.startsWith(".")) sources.add(resolve(dirname(source), fileName));
  });
  if (diagnostics.length > 0)
    throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)));
}
console.log(`${OUT}: ${sources.size} files`);
