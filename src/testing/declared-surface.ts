// Reads the library's built declarations as a user's compiler does.
import { resolve } from "node:path";
import ts from "typescript";

const ENTRY_POINTS = { tabfit: "dist/types/index.d.ts", "tabfit/predict": "dist/types/predict.d.ts" };

const program = ts.createProgram(Object.values(ENTRY_POINTS), {
  strict: true,
  module: ts.ModuleKind.NodeNext,
  target: ts.ScriptTarget.ES2022,
  types: [],
});
const checker = program.getTypeChecker();
const isOurs = (file) => resolve(file.fileName).startsWith(resolve("dist/types"));

export const typeErrors = () =>
  program
    .getSourceFiles()
    .filter(isOurs)
    .flatMap((file) =>
      program
        .getSemanticDiagnostics(file)
        .map(({ messageText }) => `${file.fileName}: ${ts.flattenDiagnosticMessageText(messageText, " ")}`),
    );

export const exportsOf = (entry) =>
  checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(ENTRY_POINTS[entry])))
    .toSorted((a, b) => a.name.localeCompare(b.name, "en"));

/** What a value of one of these types can hold or be called with, by the step that leads there. */
function partsOf(types) {
  const parts = new Map();
  const add = (step, type) => parts.set(step, [...(parts.get(step) ?? []), type]);
  for (const type of types) {
    if (checker.isArrayType(type) || checker.isTupleType(type)) {
      for (const element of checker.getTypeArguments(type)) add("[]", element);
      continue;
    }
    for (const field of type.getProperties())
      if (field.declarations?.some((node) => isOurs(node.getSourceFile())))
        add(`.${field.name}`, checker.getTypeOfSymbol(field));
    if (type.getStringIndexType()) add(".*", type.getStringIndexType());
    for (const signature of type.getCallSignatures()) {
      for (const [at, parameter] of signature.parameters.entries())
        add(`(${at + 1})`, checker.getTypeOfSymbol(parameter));
      add("()", checker.getAwaitedType(signature.getReturnType()) ?? signature.getReturnType());
    }
  }
  return [...parts].sort(([a], [b]) => a.localeCompare(b, "en"));
}

const alternatives = (type) => (type.isUnion() ? type.types : [type]);
const hasParts = ({ flags }) => flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection);

/**
 * A line for each type that the exports reach, under the shortest path to it: its fields and its fixed words.
 * `(2)` is a second argument and `()` a result. The types' own names are private, so they are not listed.
 */
export function reachableFields(entry) {
  const queue = exportsOf(entry).map((exported) => {
    const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
    const isType = symbol.flags & ts.SymbolFlags.Type;
    return [
      exported.name,
      [isType ? checker.getDeclaredTypeOfSymbol(symbol) : checker.getTypeOfSymbol(symbol)],
    ];
  });
  const seen = new Set();
  const lines = [];
  for (const [path, given] of queue) {
    const types = given.flatMap(alternatives);
    const unseen = types.filter((type) => hasParts(type) && !seen.has(type));
    for (const type of unseen) seen.add(type);
    const parts = partsOf(unseen);
    const words = types.filter((type) => type.isStringLiteral()).map(({ value }) => `"${value}"`);
    const fields = parts.filter(([step]) => /^\.\w/.test(step)).map(([step]) => step.slice(1));
    const names = [...[...new Set(words)].sort(), ...fields];
    if (names.length > 0) lines.push(`${path}: ${names.join(" ")}`);
    queue.push(...parts.map(([step, inner]) => [path + step, inner]));
  }
  return lines.sort();
}
