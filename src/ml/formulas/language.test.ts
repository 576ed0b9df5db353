import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError } from "../../data/input-error.ts";
import { readText } from "../../data/testing/read-text.ts";
import { sequence } from "../../math/arrays.ts";
import { readReference } from "../testing/fitting.ts";
import { checkFormula } from "./check.ts";
import { applyFormulas, fitFormulas, numericColumn } from "./derived.ts";
import { explainFormula } from "./explain.ts";
import { FUNCTIONS, isOperator } from "./functions.ts";
import { Interpreter } from "./interpreter.ts";
import { nameInFormula, parseFormula } from "./parse.ts";

const { table } = await readText(
  `a,unit price,kind,ok,when,note,y
2,10,x,yes,2024-01-01,Hello WORLD 42!,1
0,,z,no,2024-01-03,é é,2
-4,6,x,,2024-03-01,,3
`,
  { kinds: [{ column: "note", kind: "text" }] },
);
const vocabulary = { columns: table.columns, target: "y", hasTime: true, related: table.columns };
const around = { time: "when", related: { table, key: "kind", relatedKey: "kind" } };
const tableOf = (columns) => ({
  rows: Object.values(columns)[0].length,
  columns: Object.entries(columns).map(([name, values]) => numericColumn(name, Float64Array.from(values))),
});
const evaluate = (formula, on, surroundings) => [
  ...new Interpreter(on, surroundings).evaluate(parseFormula(formula), sequence(on.rows)),
];
const valuesOf = (formula) => checkFormula(formula, vocabulary) && evaluate(formula, table, around);
const near = (values) => values.map((value) => (value === null ? Number.NaN : expect.closeTo(value, 9)));

test.each([
  ["1 + 2 * a ^ 2 - -a", [11, 1, 29]],
  ["-a ^ 2 + 2 ** 3 ** 2 - 8 - 4", [496, 500, 484]],
  ["`unit price` / a", [5, null, -1.5]],
  ["log(a)", [Math.LN2, null, null]],
  ["a % 3", [2, 0, 2]],
  ["not a > 0 and kind == 'X'", [0, 0, 1]],
  ["if(ok, fill(`unit price`, 0), 7)", [10, 7, null]],
  ["is_blank(note) + 2 * is_blank(`unit price`)", [0, 2, 1]],
  ["weekday(when) + 10 * month(when)", [10, 12, 34]],
  ["when - lag(when, 1)", [null, 2, 58]],
  ["lag(y, 1, kind)", [null, null, 1]],
  ["cycle_sin(a, 8)", [1, 0, 0]],
  ["word_count(note) + length(note) / 100", [3.15, 2.03, null]],
  ['contains(note, "world") + word_variety(note)', [2, 0.5, null]],
  ["related_sum(a) + related_count()", [0, 1, 0]],
])("%s", (formula, expected) => expect(valuesOf(formula)).toEqual(near(expected)));

test.each([
  ["a + * 2", 'At character 5 ("* 2"): a number'],
  ["(a + 1", "At the end: a closing bracket"],
  ["unit price", 'At character 6 ("price"): an operator is missing'],
  ["a + Unit", "Did you mean `unit price`?"],
  ["a + `b", 'At character 5 ("`b"): this quote'],
  ["constructor(a)", 'no function "constructor"'],
  ["0 < a < 2", "join two comparisons"],
  ["kind * 2", "holds labels"],
  ["log(a, 2)", "written log(number)"],
  ["lag(a, 0)", "from 1 to 365"],
  ["mean(a)", "is for metrics"],
  ["frequency(kind) + lag(a, 1)", "cannot share"],
  [`${"(".repeat(40)}a${")".repeat(40)}`, "at most 32 deep"],
  [`${"a+".repeat(500)}a`, "at most 1000 characters"],
  ...["y", "is_blank(y)", "group_mean(y, kind)", "frequency(y)", "lag(a, 1, y)", "lag(y, 1) - y"].map(
    (formula) => [formula, "its own row's target"],
  ),
])("refuses %s", (formula, message) => expect(() => checkFormula(formula, vocabulary)).toThrow(message));

test("a formula is explained in words", () => {
  expect(explainFormula(parseFormula("log(a / (1 + b))"))).toBe(
    "The logarithm of (a divided by (1 plus b)).",
  );
});

test("any column's name can be quoted", () => {
  const names = fc.oneof(
    fc.string({ unit: "binary", minLength: 1 }),
    fc.constantFrom("and", "`", "__proto__", "1e3", "$&``"),
  );
  fc.assert(
    fc.property(names, (name) => {
      expect(parseFormula(nameInFormula(name))).toEqual({ type: "column", name, at: 0 });
    }),
    { seed: 1 },
  );
});

test("any text is refused with its place, or gives numbers and blanks", () => {
  const atom = fc.constantFrom(
    "a",
    "`unit price`",
    "kind",
    "ok",
    "when",
    "note",
    "y",
    "0",
    "2",
    "1e308",
    '"x"',
  );
  const names = [...FUNCTIONS.keys()];
  const { formula } = fc.letrec((tie) => ({
    formula: fc.oneof(
      { maxDepth: 3 },
      atom,
      fc
        .tuple(fc.constantFrom(...names), fc.array(tie("formula"), { minLength: 3, maxLength: 3 }))
        .map(([name, args]) =>
          isOperator(name)
            ? `(${args[0]} ${name} ${args[1]})`
            : `${name}(${args.slice(0, FUNCTIONS.get(name).parameters.length)})`,
        ),
    ),
  }));
  const damaged = fc
    .tuple(formula, fc.nat(30), fc.string({ maxLength: 2 }))
    .map(([text, at, stray]) => text.slice(0, at) + stray + text.slice(at + 1));
  const outcomes = { ran: 0, refused: 0 };
  for (const text of fc.sample(fc.oneof(formula, damaged, fc.string({ unit: "binary" })), {
    seed: 7,
    numRuns: 3000,
  })) {
    try {
      expect(
        valuesOf(text).filter((value) => Math.abs(value) !== Infinity),
        text,
      ).toHaveLength(table.rows);
      outcomes.ran++;
    } catch (error) {
      if (!(error instanceof InputError && /^At (character \d+|the end)/.test(error.message)))
        throw new Error(text, { cause: error });
      outcomes.refused++;
    }
  }
  expect(Math.min(outcomes.ran, outcomes.refused)).toBeGreaterThan(300);
});

test("lags, rolling and group statistics match pandas", () => {
  const { columns, expected } = readReference("engineering").history;
  for (const [formula, values] of Object.entries(expected))
    expect(evaluate(formula, tableOf(columns), { time: "t" }), formula).toEqual(near(values));
});

test("changing rows from a time on never changes a feature up to that time", () => {
  const cell = fc.oneof(fc.integer({ min: -9, max: 9 }), fc.constant(Number.NaN));
  const rows = (min, max) =>
    fc.array(fc.record({ t: fc.integer({ min, max }), k: fc.nat(2), x: cell }), { maxLength: 15 });
  const formulas = [...FUNCTIONS].flatMap(([name, { family, parameters }]) => {
    if (family === "history") return [`${name}(x, 2, k)`, `${name}(x - lag(x, 1), 3)`];
    return family !== "related"
      ? []
      : parameters.length > 0
        ? [`${name}(x)`, `${name}(x, 2)`]
        : [`${name}()`];
  });
  const asTable = (listed) =>
    tableOf(Object.fromEntries(["t", "k", "x"].map((name) => [name, listed.map((row) => row[name])])));
  // The row at time 5 ties with the first of those that change, and its own value changes too.
  const featuresOf = (past, future, x) => {
    const whole = asTable([...future, ...past, { t: 5, k: 0, x }]);
    const related = { table: whole, key: "k", relatedKey: "k", time: "t", asOf: "t" };
    return formulas.map((formula) => evaluate(formula, whole, { time: "t", related }).slice(future.length));
  };
  fc.assert(
    fc.property(rows(0, 4), rows(5, 7), rows(5, 7), (past, future, otherFuture) => {
      expect(featuresOf(past, future, 1)).toEqual(featuresOf(past, otherFuture, 2));
    }),
    { seed: 3, numRuns: 60 },
  );
});

test("group statistics come from the training rows alone", () => {
  const rows = tableOf({ k: [1, 1, 2, 2, 3], x: [1, 3, 8, 100, 100] });
  const formulas = ["group_mean(x, k)", "frequency(k)"].map((formula) => ({ name: formula, formula }));
  const { columns } = applyFormulas(fitFormulas(formulas, rows, sequence(3)), rows, sequence(5));
  expect(columns.slice(2).map(({ values }) => [...values])).toEqual([
    near([2, 2, 8, 8, 4]),
    near([2 / 3, 2 / 3, 1 / 3, 1 / 3, 0]),
  ]);
});
