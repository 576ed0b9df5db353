import { quote } from "../../format/index.ts";
import { definitionOf } from "./functions.ts";
import type { FormulaNode } from "./parse.ts";

function wordsFor(node: FormulaNode): string {
  if (node.type === "number") return String(node.value);
  if (node.type === "text") return quote(node.value);
  if (node.type === "column") return node.name;
  const isCompound = (arg: FormulaNode): boolean => arg.type === "call" && arg.args.length > 1;
  return definitionOf(node.name).words(
    ...node.args.map((arg) => (isCompound(arg) ? `(${wordsFor(arg)})` : wordsFor(arg))),
  );
}

/** A checked formula as a sentence. A column's name keeps its case. */
export function explainFormula(tree: FormulaNode): string {
  return `${wordsFor(tree).replace(/^(the|whether) /, (word) => word[0].toUpperCase() + word.slice(1))}.`;
}
