// One of each thing that a plug-in can add.
import { appendFileSync } from "node:fs";

const average = (values) => values.reduce((total, value) => total + value, 0) / values.length;

export default ({
  defineReader,
  defineStep,
  defineModel,
  defineMetric,
  defineSelector,
  defineSampler,
  float,
  runTrial,
}) => ({
  readers: [
    defineReader({
      name: "pairs",
      about: "Lines of name=value pairs, under a first line of #pairs.",
      extensions: ["pairs"],
      detect: (head) => new TextDecoder().decode(head).startsWith("#pairs"),
      load: async () => async (file) => {
        const lines = (await file.blob.text()).trim().split("\n").slice(1);
        const records = lines.map((line) => new Map(line.split(" ").map((pair) => pair.split("="))));
        const names = [...records[0].keys()];
        const rows = records.map((record) => names.map((name) => record.get(name) ?? null));
        return { names, batches: [{ rows, progress: 1 }], detected: {}, notices: [] };
      },
    }),
  ],

  steps: [
    defineStep({
      name: "squares",
      about: "Adds the square of each number.",
      fit: () => null,
      apply: (_state, features) => [
        ...features,
        ...features
          .filter(({ role }) => role === "number")
          .map(({ name, values }) => ({
            name: `${name}²`,
            role: "number",
            values: values.map((value) => value * value),
          })),
      ],
    }),
  ],

  models: [
    defineModel({
      name: "BestColumn",
      about: "Draws a straight line through the one column that follows the target most closely.",
      family: "linear",
      tasks: ["regression"],
      input: "dense",
      params: {
        shrink: float({
          default: 0.5,
          min: 0,
          max: 1,
          search: [0, 1],
          about: "How much of the slope to give up.",
        }),
      },
      cost: ({ rows, columns }) => 20 * rows * columns,
      fit(x, { values: y }, { shrink }) {
        const level = average(y);
        const lines = Array.from({ length: x.columns }, (_, column) => {
          const cells = y.map((_value, row) => x.values[row * x.columns + column]);
          const center = average(cells);
          const together = average(cells.map((cell, row) => (cell - center) * (y[row] - level)));
          const slope = together / average(cells.map((cell) => (cell - center) ** 2)) || 0;
          return { column, center, level, slope: slope * (1 - shrink), explained: slope * together };
        });
        return lines.reduce((best, line) => (line.explained > best.explained ? line : best));
      },
      predict: ({ column, center, level, slope }, x) =>
        new Float64Array(x.rows).map(
          (_, row) => level + slope * (x.values[row * x.columns + column] - center),
        ),
    }),
  ],

  metrics: [
    defineMetric({
      name: "within_one",
      label: "Within one",
      about: "The share of predictions that miss by less than 1.",
      problems: ["regression"],
      higherIsBetter: true,
      score: ({ truth, predictions }) =>
        average(truth.map((value, row) => Number(Math.abs(value - predictions.values[row]) < 1))),
    }),
  ],

  selectors: [
    defineSelector({
      name: "cautious",
      about: "The best mean less twice the spread.",
      rate: ({ mean, std }) => mean - 2 * std,
    }),
  ],

  samplers: [
    defineSampler({
      name: "range-ends",
      about: "Tries both ends of each search range.",
      async search(search) {
        const ends = Object.entries(search.space).flatMap(([name, { low, high }]) =>
          low === undefined ? [] : [{ [name]: low }, { [name]: high }],
        );
        for (const params of ends.slice(0, search.trials)) search.study.enqueue(params);
        for (let trial = search.study.ask(); trial; trial = search.study.ask()) await runTrial(search, trial);
      },
    }),
  ],

  onEvent({ seconds, message }) {
    if (message && process.env.RUN_LOG)
      appendFileSync(process.env.RUN_LOG, `${seconds.toFixed(1)} ${message}\n`);
  },
});
