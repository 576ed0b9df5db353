import fc from "fast-check";
import { expect, test } from "vitest";
import { SAVED_BENCHMARK } from "../../automl/row-names.ts";
import { csv, fileOf, open, runOn } from "../../automl/testing/tables.ts";
import { nameKey } from "../../data/match-names.ts";
import { readTable } from "../../data/read-table.ts";
import { Random } from "../../math/random.ts";
import { loadModel, saveModel } from "../file/index.ts";
import { predictSource } from "./predict.ts";

const DAY = 86_400_000;
const iso = (time) => new Date(time).toISOString();
const dayAs = (pattern) => (time) => iso(time).replace(/^(\d\d)(\d\d)-(\d\d)-(\d\d).*/, pattern);
const timeAt = (hours, zone) => (time) => iso(time + hours * 3_600_000).slice(0, 19) + zone;
const grouped = (value) => value.toLocaleString("en-US");
const swapped = (text) => text.replace(/[.,]/g, (mark) => (mark === "." ? "," : "."));
const either = (no, yes) => (value) => (value ? yes : no);

/**
 * For each column, a value, its effect on the target, and ways to write it. Those in `certain` must give the same
 * predictions as one another, and the rest may give a warning instead.
 */
const COLUMNS = {
  "net weight": {
    draw: (random) => 50 + random.below(400) / 8,
    effect: (value) => value,
    certain: [(kg) => `${kg} kg`, (kg) => `${kg * 1000} g`, (kg) => `${kg / 0.45359237} lb`],
    others: [String, (kg) => swapped(`${kg} kg`)],
  },
  amount: {
    draw: (random) => 1000 + random.below(8000),
    effect: (value) => value / 100,
    certain: [String, grouped, (value) => `${value}.0`, (value) => grouped(value).replace(",", " ")],
    others: [(value) => swapped(grouped(value)), (value) => `$${grouped(value)}`, (value) => `${value} €`],
  },
  rate: {
    draw: (random) => 5 + random.below(140) / 4,
    effect: (value) => value,
    certain: [(value) => `${value}%`, (value) => `${value} %`],
    others: [(value) => swapped(`${value}%`)],
    onlyNew: [String, (value) => String(value / 100)],
  },
  born: {
    draw: (random) => Date.UTC(1945, 0, 1 + random.below(18_000)),
    effect: (value) => value / DAY / 200,
    certain: [dayAs("$1$2-$3-$4"), dayAs("$1$2/$3/$4"), (time) => new Date(time).toUTCString().slice(5, 16)],
    others: [dayAs("$4/$3/$1$2"), dayAs("$3-$4-$1$2"), dayAs("$4.$3.$2")],
    onlyNew: [(time) => String(time / DAY + 25_569), dayAs("$1$2$3$4")],
  },
  seen: {
    draw: (random) => Date.UTC(2024, 0, 1 + random.below(50), random.below(24)),
    effect: (value) => 30 * Math.sin(((value % DAY) / DAY) * 2 * Math.PI),
    certain: [timeAt(-8, "-08:00"), timeAt(0, "Z"), timeAt(5.5, "+05:30")],
    others: [timeAt(-8, "")],
  },
  member: {
    draw: (random) => random.below(2),
    effect: (value) => 40 * value,
    certain: [String, either("N", "Y"), either("no", "yes"), either("FALSE", "TRUE"), either("0.0", "1.0")],
    others: [],
  },
  zip: {
    draw: (random) => [2134, 7030, 94_105][random.below(3)],
    effect: (value) => value % 100,
    certain: [(zip) => String(zip).padStart(5, "0"), String, (zip) => `${zip}.0`],
    others: [],
  },
};
const NAMES = Object.keys(COLUMNS);
const HEADERS = [
  String,
  (name) => name.toUpperCase(),
  (name) => name.replace(" ", "_"),
  (name) => name.replace(" ", "."),
];
const LINEAR = { target: "y", models: ["Ridge"], tune: false, ensemble: false, folds: 2 };

const spellingsOf = (name) => [
  ...COLUMNS[name].certain,
  ...COLUMNS[name].others,
  ...(COLUMNS[name].onlyNew ?? []),
];
const anySpelling = (count) => fc.tuple(...NAMES.map((name) => fc.nat(count(name) - 1)));

function rowsOf(count, seed, spellings) {
  const random = new Random(seed);
  return Array.from({ length: count }, () => {
    const values = NAMES.map((name) => COLUMNS[name].draw(random));
    const y = NAMES.reduce((sum, name, at) => sum + COLUMNS[name].effect(values[at]), random.normal());
    return [...NAMES.map((name, at) => spellingsOf(name)[spellings[at]](values[at])), y.toFixed(2)];
  });
}

const textOf = (rows, names = [...NAMES, "y"]) => csv(names, rows.length, (_, row) => rows[row]);

const SOURCES = [
  (rows, names) => fileOf(textOf(rows, names)),
  (rows, names) => fileOf([names, ...rows].map((cells) => cells.join(";")).join("\r\n")),
  (rows, names) => ({
    rows: rows.map((cells) => Object.fromEntries(names.map((name, at) => [name, cells[at]]))),
  }),
];

/** `notices` leaves out those on values out of range, and `named` lists the columns of every warning on values. */
async function predicted(model, source) {
  const { predictions, notices, drift } = await predictSource(model, source);
  const warnings = [...notices, ...drift.changes].filter(({ message }) => !message.includes("is taken for"));
  return {
    values: [...predictions.values],
    notices: notices.filter(({ message }) => !/far outside/.test(message)),
    named: warnings.map(({ column }) => nameKey(column ?? "")),
  };
}

const isSame = (first, second) => first.every((value, at) => Math.abs(value - second[at]) < 1e-3);

test("respelling a column leaves the predictions unchanged, or raises a warning that names it", async () => {
  const trainable = anySpelling((name) => COLUMNS[name].certain.length + COLUMNS[name].others.length);
  const change = fc.record({
    column: fc.nat(NAMES.length - 1),
    spelling: fc.nat(),
    rows: fc.constantFrom(1, 1, 3, 12),
    seed: fc.nat(),
    source: fc.constantFrom(...SOURCES),
    header: fc.constantFrom(...HEADERS),
  });
  for (const trained of fc.sample(trainable, { seed: 3, numRuns: 8 })) {
    const model = loadModel(saveModel((await runOn(textOf(rowsOf(80, 1, trained)), LINEAR)).model));
    const holds = async ({ column, spelling, rows, seed, source, header }) => {
      const name = NAMES[column];
      const chosen = spelling % spellingsOf(name).length;
      const same = await predicted(model, fileOf(textOf(rowsOf(rows, seed, trained))));
      expect(same.notices).toEqual([]);
      const respelled = rowsOf(rows, seed, trained.with(column, chosen));
      const other = await predicted(model, source(respelled, [...NAMES.map(header), "y"]));
      if (isSame(other.values, same.values)) return;
      expect(Math.max(chosen, trained[column])).toBeGreaterThanOrEqual(COLUMNS[name].certain.length);
      expect(other.named).toContain(nameKey(name));
    };
    await fc.assert(fc.asyncProperty(change, holds), {
      seed: trained.reduce((sum, each) => sum * 7 + each),
      numRuns: 25,
    });
  }
});

const TRAINED = [0, 1, 0, 3, 0, 1, 0];
const RESPELLED = [1, 0, 3, 0, 3, 3, 1];

test("one odd row changes no other row's prediction", async () => {
  const { model } = await runOn(textOf(rowsOf(80, 1, TRAINED)), LINEAR);
  const odd = ["80 cm", "2,40", "20", "11/30/1970", "2024-01-05 10:00", "maybe", "2134", "0"];
  const holds = async (count, seed) => {
    const rows = rowsOf(count, seed, TRAINED);
    const alone = await predicted(model, fileOf(textOf(rows)));
    const { values, notices } = await predicted(model, fileOf(textOf([...rows, odd])));
    expect(values.slice(0, count)).toEqual(alone.values);
    expect(new Set(notices.map(({ column }) => column))).toEqual(new Set(NAMES));
  };
  await fc.assert(fc.asyncProperty(fc.integer({ min: 1, max: 12 }), fc.nat(), holds), {
    seed: 1,
    numRuns: 15,
  });
});

const withTarget = (rows, spell) => rows.map((cells) => cells.with(-1, spell(Number(cells.at(-1)))));

test("a test file is converted too, with its target", async () => {
  const targets = [
    [(y) => `${y} kg`, (y) => `${Math.round(y * 1000)} g`],
    [(y) => (y > 150 ? "1.0" : "0.0"), (y) => (y > 150 ? "yes" : "no")],
    [(y) => (y > 150 ? "Y" : "N"), (y) => (y > 150 ? "True" : "False")],
  ];
  for (const [trained, respelled] of targets) {
    const { run } = await open(textOf(withTarget(rowsOf(80, 1, TRAINED), trained)));
    const resultFor = async (rows, names) =>
      (await run(LINEAR, { testSource: fileOf(textOf(rows, names)) })).result;
    const same = await resultFor(withTarget(rowsOf(30, 2, TRAINED), trained));
    const other = await resultFor(withTarget(rowsOf(30, 2, RESPELLED), respelled), [
      "Net_Weight",
      ...NAMES.slice(1),
      "Y",
    ]);
    expect([other.rows.holdout, other.holdout.score]).toEqual([30, same.holdout.score]);
    expect(same.warnings.filter((warning) => warning.startsWith("In the test file"))).toEqual([]);
    expect(other.warnings).toContainEqual(expect.stringMatching(/^In the test file: In column "Y"/));
  }
});

test("a benchmark reads the table, and answers, in its own format", async () => {
  const targets = [
    [(y) => `${y} kg`, (y) => `${Math.round(y * 1000)} g`, 1000],
    [(y) => (y > 150 ? "Y" : "N"), (y) => (y > 150 ? "1" : "0"), 1],
  ];
  for (const [trained, respelled, scale] of targets) {
    const { model: benchmark } = await runOn(textOf(withTarget(rowsOf(80, 1, TRAINED), trained)), LINEAR);
    const scoreOn = async (seed, spellings, spell) => {
      const { run } = await open(textOf(withTarget(rowsOf(80, seed, spellings), spell)));
      const { result, plan } = await run(LINEAR, { benchmark });
      const { mean } = result.leaderboard.find(({ id }) => id === SAVED_BENCHMARK);
      return { mean, warnings: result.warnings.join("\n"), seen: plan.benchmark.overlapRows };
    };
    const spellings = [1, 0, 2, 0, 3, 0, 1];
    const [same, other] = [await scoreOn(2, TRAINED, trained), await scoreOn(2, spellings, respelled)];
    expect(other.mean / scale).toBeCloseTo(same.mean, 4);
    expect(same.warnings).not.toContain("For the benchmark");
    expect(other.warnings).toMatch(/For the benchmark: .*"net weight".*"kg".*"g"/);
    expect((await scoreOn(1, spellings, respelled)).seen).toBe(80);
  }
});

test("earlier rows and a second table are converted, and their notices shown", async () => {
  const sales = (first, count, spell) =>
    csv(["day", "shop", "y"], count, (_, row) => [
      iso((19_000 + first + row) * DAY).slice(0, 10),
      row % 4,
      spell(10 + ((first + row) % 7)),
    ]);
  const shops = (header, spell) => fileOf(csv(["shop", header], 4, (_, row) => [row, spell(1 + row * row)]));
  const [kilos, grams] = [(kg) => `${kg} kg`, (kg) => `${kg * 1000} g`];
  const features = [
    { name: "last", formula: "lag(y, 7)" },
    { name: "stock", formula: "related_sum(in_stock)" },
  ];
  const config = {
    ...LINEAR,
    task: "regression",
    time: "day",
    features,
    related: { key: "shop", relatedKey: "shop" },
  };
  const related = (await readTable(shops("in_stock", kilos))).table;
  const { model } = await (await open(sales(0, 80, kilos))).run(config, { related });
  const predictedWith = (spell, header) =>
    predictSource(model, fileOf(sales(80, 2, () => "")), {
      history: fileOf(sales(0, 80, spell)),
      related: shops(header, spell),
    });
  const [same, other] = [await predictedWith(kilos, "in_stock"), await predictedWith(grams, "In stock")];
  expect([other.predictions, same.notices]).toEqual([same.predictions, []]);
  expect(other.notices.map(({ setting }) => setting)).toEqual(["history", "related", "related"]);
});
