import { describe, expect, test } from "vitest";
import { withArena } from "../../../math/kernels/arena.ts";
import { kernels } from "../../../math/kernels/module.ts";
import { putPadded } from "../../../math/matrix.ts";
import { Random } from "../../../math/random.ts";
import { sum } from "../../../math/statistics.ts";
import { largestGap } from "../../testing/fitting.ts";
import { ACTIVATIONS, Network, paddedWidth } from "./network.ts";

const BENDS = {
  identity: (value) => value,
  relu: (value) => Math.max(0, value),
  tanh: Math.tanh,
  logistic: (value) => 1 / (1 + Math.exp(-value)),
};

/** One row's scores in f64, with no padding units. */
function plainScores({ sizes, activation }, parameters, inputs) {
  const widths = sizes.map(paddedWidth);
  let [weights, biases] = [0, sum(widths.slice(1).map((width, at) => width * widths[at]))];
  return sizes.slice(1).reduce((values, size, at) => {
    const width = widths[at + 1];
    const sums = Array.from(
      { length: size },
      (_, unit) =>
        parameters[biases + unit] +
        sum(values.map((value, k) => value * parameters[weights + k * width + unit])),
    );
    [weights, biases] = [weights + widths[at] * width, biases + width];
    return at === sizes.length - 2 ? sums : sums.map(BENDS[activation]);
  }, inputs);
}

function plainLoss(scores, answer, classes) {
  if (classes === 0) return (scores[0] - answer) ** 2 / 2;
  const all = classes === 2 ? [0, scores[0]] : scores;
  return Math.log(sum(all.map(Math.exp))) - all[answer];
}

describe.each([0, 2, 5])("with %i classes", (classes) => {
  test.each(ACTIVATIONS)("a %s network's loss and gradient match plain and numerical ones", (activation) => {
    const architecture = { sizes: [3, 10, 5, classes > 2 ? classes : 1], activation };
    const random = new Random(classes);
    const x = { rows: 9, columns: 3, values: new Float32Array(27).map(() => random.normal()) };
    const answers = new Float32Array(9).map(() => (classes ? random.below(classes) : random.normal()));
    const weights = answers.map(() => 0.5 + random.uniform());
    const batch = [8, 2, 5, 0, 3, 7];
    const lossAt = (parameters) =>
      sum(
        batch.map((row) => {
          const scores = plainScores(architecture, parameters, [...x.values.subarray(row * 3, row * 3 + 3)]);
          return weights[row] * plainLoss(scores, answers[row], classes);
        }),
      );
    withArena((arena) => {
      const network = new Network(arena, architecture, 8);
      const start = network.initialParameters(random);
      const [parameters, rows, y, w] = [start, Int32Array.from(batch), answers, weights].map((list) =>
        arena.put(list),
      );
      const gradient = arena.reserve(start.byteLength);
      const { outputs, width, deltas } = network.last;
      network.forward(parameters, putPadded(arena, x, network.first.inWidth), rows, batch.length);
      const loss = kernels.lossGradients(outputs, width, rows, batch.length, y, w, classes, deltas);
      network.backward(parameters, batch.length, gradient);
      const point = Float64Array.from(start);
      const numerical = point.map(
        (value, at) => (lossAt(point.with(at, value + 1e-6)) - lossAt(point.with(at, value - 1e-6))) / 2e-6,
      );
      expect(loss).toBeCloseTo(lossAt(point), 4);
      expect(largestGap(arena.f32(gradient, start.length), numerical)).toBeLessThan(1e-5);
    });
  });
});

test("a step of Adam matches its formula", () => {
  const count = 12;
  const random = new Random(1);
  const before = new Float32Array(count * 5).map(
    (_, at) => (at % 2 && at < count * 3 ? -1 : 1) * random.uniform(),
  );
  const expected = [];
  for (let at = 0; at < count; at++) {
    const [weight, slope, first, second, average] = [0, 1, 2, 3, 4].map((k) => before[k * count + at]);
    const gradient = 0.5 * slope + 0.2 * weight;
    const moments = [0.9 * first + 0.1 * gradient, 0.99 * second + 0.01 * gradient ** 2];
    const moved = weight - (0.03 * moments[0]) / (Math.sqrt(moments[1]) + 0.001);
    [moved, slope, ...moments, 0.75 * average + 0.25 * moved].forEach((value, k) => {
      expected[k * count + at] = value;
    });
  }
  withArena((arena) => {
    const address = arena.put(before);
    kernels.adamStep(address, count, count * 4, 0.5, 0.2, 0.03, 0.1, 0.01, 0.001, 0.25);
    expect(largestGap(arena.f32(address, count * 5), expected)).toBeLessThan(2e-7);
  });
});
