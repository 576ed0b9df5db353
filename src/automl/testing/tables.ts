import { readText } from "../../data/testing/read-text.ts";
import { Random } from "../../math/random.ts";
import { Workbench } from "../../workbench/workbench.ts";
import { inlineExecutor } from "../execution/executor.ts";

const cell = (value) =>
  /[",\n]/.test(String(value)) ? `"${String(value).replaceAll('"', '""')}"` : String(value);

/** A CSV with a line for each call of `cellsOf(random, row)`. */
export function csv(names, rows, cellsOf, seed = 1) {
  const random = new Random(seed);
  return `${[names, ...Array.from({ length: rows }, (_, row) => cellsOf(random, row))].map((cells) => cells.map(cell).join(",")).join("\n")}\n`;
}

export const SHOP_COLUMNS = ["id", "age", "plan", "city", "joined", "spend", "churn", "tier"];

/** Invented customers, with a target of each kind: spend, churn and tier. */
export function shop(rows = 300, seed = 1) {
  return csv(
    SHOP_COLUMNS,
    rows,
    (random, row) => {
      const [age, plan, city] = [20 + random.below(50), random.below(3), random.below(45)];
      const signal = (age - 45) / 10 + plan - 1 + 0.5 * random.normal();
      const joined = new Date(Date.UTC(2023, 0, 1 + random.below(700))).toISOString().slice(0, 10);
      const tier = signal > 1 ? "gold" : signal > -1 ? "silver" : "bronze";
      return [
        row + 1,
        row % 11 === 0 ? "" : age,
        ["basic", "plus", "pro"][plan],
        `town ${city}`,
        joined,
        (100 + 10 * signal).toFixed(2),
        signal > 0.8 ? "Yes" : "No",
        tier,
      ];
    },
    seed,
  );
}

/** A configuration for one of the shop's targets, without the other two. */
export const shopConfig = (target, more = {}) => ({
  target,
  drop: ["spend", "churn", "tier"].filter((name) => name !== target),
  ...more,
});

const OPINIONS = [
  ["awful", "bland", "cold", "rude", "很差"],
  ["fine", "plain", "average", "passable", "一般"],
  ["lovely", "superb", "delicious", "friendly", "很好"],
];
const FILLERS = "the soup and our table near a window on friday with some bread after work".split(" ");

/** Invented reviews. Two words of each tell its `mood`, and `bill` depends on those and on `guests`. */
export function reviews(rows = 200, seed = 1) {
  return csv(
    ["review", "guests", "mood", "bill"],
    rows,
    (random, row) => {
      const [mood, guests] = [random.below(3), 1 + random.below(6)];
      const draw = (words, length) => Array.from({ length }, () => words[random.below(words.length)]);
      const text = random.shuffle([...draw(OPINIONS[mood], 2), ...draw(FILLERS, 6)]).join(" ");
      const bill = 30 * mood + 15 * guests + 3 * random.normal();
      return [row % 50 === 49 ? "" : text, guests, ["bad", "fair", "good"][mood], bill.toFixed(2)];
    },
    seed,
  );
}

export const fileOf = (text, name = "table.csv") => ({ name, blob: new Blob([text]) });

/** A workbench whose `run` works in this thread, and records its events and jobs. */
export async function open(text, read = {}) {
  const workbench = new Workbench(await readText(text, read), read);
  const inline = inlineExecutor(workbench.table);
  const [events, jobs] = [[], []];
  const executor = { size: 1, run: (job, control) => jobs.push(job) && inline.run(job, control) };
  const run = (config, control = {}) =>
    workbench.run(config, { executor, onEvent: (event) => events.push(event), ...control });
  return { workbench, run, events, jobs };
}

export const runOn = async (text, config, read) => (await open(text, read)).run(config);

/** A result without its times, which alone may differ between runs. */
export const timeless = (result) =>
  JSON.parse(JSON.stringify(result, (key, value) => (/seconds$/i.test(key) ? undefined : value)));
