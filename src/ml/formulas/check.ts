// Rejects a formula that cannot be evaluated, or that would leak its own row's target.

import { type ColumnSchema, labelKey } from "../../data/table.ts";
import { quote, quoteSome } from "../../format/index.ts";
import { FUNCTIONS, type FunctionFamily, isOperator, type ParameterKind, usageOf } from "./functions.ts";
import { type CallNode, type FormulaNode, formulaErrorAt, nameInFormula, parseFormula } from "./parse.ts";

const MAX_STEPS = 365;

/** What a formula may refer to. */
export interface FormulaScope {
  columns: readonly ColumnSchema[];
  /** Only earlier rows' values of it may be read. */
  target?: string;
  hasTime?: boolean;
  related?: readonly ColumnSchema[];
  /** A metric must aggregate its rows into one number. */
  isMetric?: boolean;
}

export interface Formula {
  tree: FormulaNode;
  families: Set<FunctionFamily>;
  /** The names that it reads, in the table and in the second table. */
  columns: Set<string>;
  relatedColumns: Set<string>;
}

/** Whether it reads earlier rows or a second table. */
export const readsOtherRows = ({ families }: Formula): boolean =>
  families.has("history") || families.has("related");

function whyNotAllowed(
  family: FunctionFamily,
  { isMetric, hasTime, related }: FormulaScope,
  inside?: FunctionFamily,
): string | undefined {
  if (family === "row" || family === "text") return undefined;
  if (isMetric) return family === "summary" ? undefined : "is for features, not for a metric.";
  if (family === "summary") return "is for metrics. A feature can use group_mean, rolling_mean and the like.";
  if (inside === "related") return "cannot be used on the second table's columns.";
  if (family === "history" && !hasTime) return "needs the rows in time order. Choose a time column.";
  return family === "related" && !related ? "needs a second table and its key." : undefined;
}

export function checkFormula(source: string, scope: FormulaScope): Formula {
  const formula: Formula = {
    tree: parseFormula(source),
    families: new Set(),
    columns: new Set(),
    relatedColumns: new Set(),
  };
  const errorAt = ({ at }: FormulaNode, cause: string) => formulaErrorAt(source, at, cause);

  function columnOf(node: Extract<FormulaNode, { type: "column" }>, inside?: FunctionFamily): ColumnSchema {
    const { name } = node;
    const known = (inside === "related" && scope.related) || scope.columns;
    const column = known.find((each) => each.name === name);
    if (!column) {
      const near = known.find((each) => labelKey(each.name).startsWith(labelKey(name)));
      const names = known.map((each) => each.name);
      const hint = near ? `Did you mean ${nameInFormula(near.name)}?` : `There are ${quoteSome(names, 10)}.`;
      const where = inside === "related" ? " in the second table" : "";
      throw errorAt(node, `there is no column ${quote(name)}${where}. ${hint}`);
    }
    if (name === scope.target && inside !== "history" && inside !== "related")
      throw errorAt(
        node,
        "a feature may not read its own row's target. Only lag and the rolling functions may read earlier ones.",
      );
    if (scope.isMetric && inside !== "summary")
      throw errorAt(node, "a metric is one number, so put this inside mean(…), sum(…) or the like.");
    (inside === "related" ? formula.relatedColumns : formula.columns).add(name);
    return column;
  }

  const isText = (node: FormulaNode, inside?: FunctionFamily): boolean =>
    node.type === "text" || (node.type === "column" && columnOf(node, inside).storage === "labels");

  function expect(expected: ParameterKind, node: FormulaNode, inside?: FunctionFamily): void {
    if (expected === "count") {
      if (node.type !== "number" || !Number.isInteger(node.value) || node.value < 1 || node.value > MAX_STEPS)
        throw errorAt(node, `this must be a whole number from 1 to ${MAX_STEPS}.`);
    } else if (expected === "phrase") {
      if (node.type !== "text") throw errorAt(node, "this must be text in quotes.");
    } else if (expected === "key" || expected === "text") {
      if (node.type !== "column") throw errorAt(node, "this must be a column's name.");
      if (!isText(node, inside) && expected === "text")
        throw errorAt(node, "this column holds numbers, not text.");
    } else if (node.type === "call") checkCall(node, inside);
    else if (node.type === "text")
      throw errorAt(node, "this is text, not a number. A column's name goes in backticks.");
    else if (node.type === "column" && isText(node, inside) && columnOf(node, inside).kind !== "boolean")
      throw errorAt(
        node,
        `this column holds labels, not numbers. Compare it, as in ${nameInFormula(node.name)} == "a".`,
      );
  }

  function checkCall(node: CallNode, inside?: FunctionFamily): void {
    const { name, args } = node;
    const definition = FUNCTIONS.get(name);
    if (!definition) {
      const near = [...FUNCTIONS.keys()].filter(
        (each) => !isOperator(each) && each.includes(name.slice(0, 4)),
      );
      const hint = near.length > 0 ? ` There are ${near.join(", ")}.` : "";
      throw errorAt(node, `there is no function ${quote(name)}.${hint}`);
    }
    const { family, parameters, optional = 0 } = definition;
    const reason = whyNotAllowed(family, scope, inside);
    if (reason) throw errorAt(node, `${name} ${reason}`);
    if (args.length > parameters.length || args.length < parameters.length - optional)
      throw errorAt(node, `it is written ${usageOf(name)}.`);
    formula.families.add(family);
    if (formula.families.has("group") && readsOtherRows(formula))
      throw errorAt(node, "group statistics cannot share a formula with earlier rows or a second table.");
    if (["==", "!=", "is_blank"].includes(name) && args.every((arg) => isText(arg, inside))) return;
    const within = family === "row" || family === "text" ? inside : family;
    // The key is the row's own, even where the values are earlier rows'.
    for (const [at, arg] of args.entries())
      expect(parameters[at], arg, parameters[at] === "key" ? inside : within);
  }

  expect("number", formula.tree);
  return formula;
}
