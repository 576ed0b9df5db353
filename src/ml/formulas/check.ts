// Refuses a formula that cannot be worked out, or that would read its own row's answer.

import { type ColumnSchema, labelKey } from "../../data/table.ts";
import { quote, quoteSome } from "../../format/text.ts";
import { type Family, FUNCTIONS, isOperator, type Parameter, usageOf } from "./functions.ts";
import { type Call, faultAt, type Node, nameInFormula, parse } from "./parse.ts";

const MAX_STEPS = 365;

/** What a formula may refer to. */
export interface Vocabulary {
  columns: readonly ColumnSchema[];
  /** Only earlier rows' values of it may be read. */
  target?: string;
  hasTime?: boolean;
  related?: readonly ColumnSchema[];
  /** A metric sums its rows up in one number. */
  isMetric?: boolean;
}

export interface Formula {
  tree: Node;
  families: Set<Family>;
  /** The names that it reads, in the table and in the second table. */
  columns: Set<string>;
  relatedColumns: Set<string>;
}

/** Whether it reads other rows, or a second table. */
export const looksBeyondRow = ({ families }: Formula): boolean =>
  families.has("history") || families.has("related");

function objectionTo(
  family: Family,
  { isMetric, hasTime, related }: Vocabulary,
  inside?: Family,
): string | undefined {
  if (family === "row" || family === "text") return undefined;
  if (isMetric) return family === "summary" ? undefined : "is for features, not for a metric.";
  if (family === "summary") return "is for metrics. A feature can use group_mean, rolling_mean and the like.";
  if (inside === "related") return "cannot be used on the second table's columns.";
  if (family === "history" && !hasTime) return "needs the rows in time order. Choose a time column.";
  return family === "related" && !related ? "needs a second table and its key." : undefined;
}

export function checkFormula(source: string, vocabulary: Vocabulary): Formula {
  const formula: Formula = {
    tree: parse(source),
    families: new Set(),
    columns: new Set(),
    relatedColumns: new Set(),
  };
  const fault = ({ at }: Node, cause: string) => faultAt(source, at, cause);

  function columnOf(node: Extract<Node, { type: "column" }>, inside?: Family): ColumnSchema {
    const { name } = node;
    const known = (inside === "related" && vocabulary.related) || vocabulary.columns;
    const column = known.find((each) => each.name === name);
    if (!column) {
      const near = known.find((each) => labelKey(each.name).startsWith(labelKey(name)));
      const hint = near
        ? `Did you mean ${nameInFormula(near.name)}?`
        : `There are ${quoteSome(
            known.map((each) => each.name),
            10,
          )}.`;
      throw fault(
        node,
        `there is no column ${quote(name)}${inside === "related" ? " in the second table" : ""}. ${hint}`,
      );
    }
    if (name === vocabulary.target && inside !== "history" && inside !== "related")
      throw fault(
        node,
        "a feature may not read its own row's target. Only lag and the rolling functions may read earlier ones.",
      );
    if (vocabulary.isMetric && inside !== "summary")
      throw fault(node, "a metric is one number, so put this inside mean(…), sum(…) or the like.");
    (inside === "related" ? formula.relatedColumns : formula.columns).add(name);
    return column;
  }

  const isText = (node: Node, inside?: Family): boolean =>
    node.type === "text" || (node.type === "column" && columnOf(node, inside).storage === "labels");

  function expect(wanted: Parameter, node: Node, inside?: Family): void {
    if (wanted === "count") {
      if (node.type !== "number" || !Number.isInteger(node.value) || node.value < 1 || node.value > MAX_STEPS)
        throw fault(node, `this must be a whole number from 1 to ${MAX_STEPS}.`);
    } else if (wanted === "phrase") {
      if (node.type !== "text") throw fault(node, "this must be text in quotes.");
    } else if (wanted === "key" || wanted === "text") {
      if (node.type !== "column") throw fault(node, "this must be a column's name.");
      if (!isText(node, inside) && wanted === "text")
        throw fault(node, "this column holds numbers, not text.");
    } else if (node.type === "call") checkCall(node, inside);
    else if (node.type === "text")
      throw fault(node, "this is text, not a number. A column's name goes in backticks.");
    else if (node.type === "column" && isText(node, inside) && columnOf(node, inside).kind !== "boolean")
      throw fault(
        node,
        `this column holds labels, not numbers. Compare it, as in ${nameInFormula(node.name)} == "a".`,
      );
  }

  function checkCall(node: Call, inside?: Family): void {
    const { name, args } = node;
    const definition = FUNCTIONS.get(name);
    if (!definition) {
      const near = [...FUNCTIONS.keys()].filter(
        (each) => !isOperator(each) && each.includes(name.slice(0, 4)),
      );
      throw fault(
        node,
        `there is no function ${quote(name)}.${near.length > 0 ? ` There are ${near.join(", ")}.` : ""}`,
      );
    }
    const { family, parameters, optional = 0 } = definition;
    const objection = objectionTo(family, vocabulary, inside);
    if (objection) throw fault(node, `${name} ${objection}`);
    if (args.length > parameters.length || args.length < parameters.length - optional)
      throw fault(node, `it is written ${usageOf(name)}.`);
    formula.families.add(family);
    if (formula.families.has("group") && looksBeyondRow(formula))
      throw fault(node, "group statistics cannot share a formula with earlier rows or a second table.");
    if (["==", "!=", "is_blank"].includes(name) && args.every((arg) => isText(arg, inside))) return;
    const within = family === "row" || family === "text" ? inside : family;
    // The key is the row's own, even where the values are earlier rows'.
    for (const [at, arg] of args.entries())
      expect(parameters[at], arg, parameters[at] === "key" ? inside : within);
  }

  expect("number", formula.tree);
  return formula;
}
