import fc from "fast-check";
import { expect, test } from "vitest";
import { csv, fileOf, open } from "../../automl/testing/tables.ts";
import { Random } from "../../math/random.ts";

const QUICK = { target: "y", models: ["Ridge"], folds: 3, tune: false, ensemble: false };

/** `cellsOf` gives a row from its unit, which has a code, two fixed attributes and a level. */
function units({ names, cellsOf, count = 60, each = 6, seed = 1, first = 0 }) {
  const random = new Random(seed + 1000);
  const all = Array.from({ length: count }, (_, at) => {
    const [a, b] = [random.normal().toFixed(2), random.normal().toFixed(2)];
    return { label: `S${first + at}`, code: 100 + 7 * at, a, b, level: random.normal() };
  });
  return csv(names, count * each, (own, row) => cellsOf(all[row % count], own, row), seed);
}

const schools = (more) =>
  units({
    names: ["a", "b", "u", "x", "y"],
    cellsOf: ({ label, a, b, level }, random) => [
      a,
      b,
      label,
      random.normal(),
      level + 0.4 * random.normal(),
    ],
    ...more,
  });

async function suggestedGroup(text, config, inputs) {
  const { suggestions } = await (await open(text)).workbench.setup({ ...QUICK, ...config }, inputs);
  return suggestions.find(({ setting }) => setting === "group")?.value;
}

test("the run warns once that its score is for known entities, and grouping ends the warning", async () => {
  const { run } = await open(schools());
  const { result } = await run({ ...QUICK, leakage: "refuse" });
  expect(result.warnings).toEqual([
    expect.stringMatching(/^The score holds only for known values of "u".*"a", "b"/),
  ]);
  expect(result.summary).toContain('only for known values of "u"');
  const [finding] = result.diagnosis;
  expect(finding).toMatchObject({
    kind: "data_leakage",
    severity: "medium",
    columns: ["u"],
    figures: { levels: 60 },
  });
  expect(finding.figures.intraclassCorrelation).toBeCloseTo(1 / (1 + 0.4 ** 2), 1);

  const grouped = (await run({ ...QUICK, ...finding.advice[0].action.change.set })).result;
  expect(grouped).toMatchObject({ warnings: [], verdict: { kind: "no-better" } });
});

test("entities are found as labels or codes, for classes or numbers, with attributes or without", async () => {
  const found = fc.asyncProperty(
    fc.nat(),
    fc.boolean(),
    fc.boolean(),
    fc.boolean(),
    async (seed, isCode, isClass, hasAttributes) => {
      const text = units({
        seed,
        names: [...(hasAttributes ? ["a", "b"] : []), "u", "x", "y"],
        cellsOf({ label, code, a, b, level }, random) {
          const y = level + 0.4 * random.normal();
          return [
            ...(hasAttributes ? [a, b] : []),
            isCode ? code : label,
            random.normal(),
            isClass ? y > 0 : y,
          ];
        },
      });
      expect(await suggestedGroup(text)).toBe("u");
    },
  );
  await fc.assert(found, { seed: 1, numRuns: 24 });
});

test("an entity is found in a long table, with many rows each, and when only its attributes are used", async () => {
  expect(await suggestedGroup(schools({ count: 4000, each: 3 }))).toBe("u");
  expect(await suggestedGroup(schools({ count: 25, each: 100 }))).toBe("u");
  expect(await suggestedGroup(schools(), { drop: ["u"] })).toBe("u");
});

test("the entity is preferred to a coarser label that only inherits its effect", async () => {
  const text = units({
    names: ["town", "u", "x", "y"],
    cellsOf: ({ code, level }, random) => [
      `town ${code % 30}`,
      code,
      random.normal(),
      level + 0.4 * random.normal(),
    ],
  });
  expect(await suggestedGroup(text)).toBe("u");
});

test.each([
  ["a category that does not matter", {}, ({ label }, random) => [label, random.normal(), random.normal()]],
  [
    "a category of few levels",
    { count: 8, each: 30 },
    ({ label, level }, random) => [label, random.normal(), level + random.normal()],
  ],
  [
    "a category of many rows a level",
    { count: 25, each: 80 },
    ({ label, level }, random) => [label, random.normal(), level + random.normal()],
  ],
  [
    "a whole measurement",
    {},
    ({ code }, random) => [code, random.normal(), Math.sin(code / 80) + 0.1 * random.normal()],
  ],
  [
    "a category whose effect another column carries",
    {},
    ({ label, level }, random) => {
      const x = level + 0.5 * random.normal();
      return [label, x, x + 0.3 * random.normal()];
    },
  ],
])("%s is no entity", async (_, shape, cellsOf) => {
  for (const seed of [1, 2, 3])
    expect(await suggestedGroup(units({ names: ["u", "x", "y"], cellsOf, seed, ...shape }))).toBeUndefined();
});

test("repeated rows do not make an entity of a column", async () => {
  const text = csv(["u", "v", "x", "y"], 300, (random) => [
    random.below(400),
    `town ${random.below(100)}`,
    random.normal(),
    random.normal(),
  ]);
  expect(await suggestedGroup(text + text.slice(text.indexOf("\n") + 1))).toBeUndefined();
});

test("a test file's score is for known entities only if it holds them", async () => {
  const against = (first) =>
    suggestedGroup(schools(), {}, { testSource: fileOf(schools({ first, seed: 2 })) });
  expect([await against(0), await against(60)]).toEqual(["u", undefined]);
});
