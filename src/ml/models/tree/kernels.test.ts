import { describe, expect, test } from "vitest";
import { sequence } from "../../../math/arrays.ts";
import { withArena } from "../../../math/kernels/arena.ts";
import { kernels } from "../../../math/kernels/module.ts";
import { Random } from "../../../math/random.ts";
import { applyBins } from "../../features/bins.ts";
import { withTask } from "../../target.ts";
import { CartGrower } from "./cart.ts";
import { goesRight, pathOf, randomBins, sumOver } from "./testing/plain-trees.ts";
import { sumTrees } from "./tree.ts";

test("binning counts the edges below each value", () => {
  const random = new Random(0);
  for (const count of [0, 1, 17, 254]) {
    const edges = Float64Array.from({ length: count }, () => random.normal()).sort();
    const values = Float64Array.of(
      Number.NaN,
      -Infinity,
      Infinity,
      ...edges,
      ...edges.map(() => random.normal()),
    );
    const { bins } = applyBins([{ edges }], [{ values }], values.length);
    expect([...bins]).toEqual(
      [...values].map((value) => (Number.isNaN(value) ? 0 : 1 + edges.filter((edge) => edge < value).length)),
    );
  }
});

/** `sameQuestions` makes neighbours ask alike, as in an oblivious tree. */
function randomTree(random, splits, columns, width, sameQuestions) {
  const nodes = [[-1, 0, 0]];
  const open = [0];
  let question = null;
  for (let split = 0; split < splits; split++) {
    const [node] = open.splice(sameQuestions ? 0 : random.below(open.length), 1);
    if (!question || !sameQuestions || random.uniform() < 0.2)
      question = [
        random.below(columns),
        [257 + random.below(255), random.below(256), random.below(8), ~random.below(3)][random.below(4)],
      ];
    nodes[node] = [...question, nodes.length];
    open.push(nodes.length, nodes.length + 1);
    nodes.push([-1, 0, 0], [-1, 0, 0]);
  }
  for (const [leaf, node] of open.entries()) nodes[node][2] = leaf;
  return {
    nodes: Int32Array.from(nodes.flat()),
    values: new Float32Array(open.length * width).map(() => random.below(1000)),
    masks: new Uint8Array(96).map(() => random.below(256)),
  };
}

test.each([0, 1, 5, 127, 128, 600])("trees of %i splits predict as a plain walk does", (splits) => {
  const random = new Random(splits);
  for (const [rows, width, sameQuestions] of [
    [1, 1, false],
    [300, 1, false],
    [300, 1, true],
    [300, 3, false],
  ]) {
    const x = randomBins(random, rows, 6);
    const trees = [0, 1, 2].map(() => randomTree(random, splits, 6, width, sameQuestions));
    const plain = Array.from({ length: rows * width }, (_, at) =>
      sumOver(
        trees,
        (tree) =>
          tree.values[
            tree.nodes[pathOf(tree, x, Math.floor(at / width)).at(-1) * 3 + 2] * width + (at % width)
          ],
      ),
    );
    expect([...sumTrees(trees, width, x)]).toEqual(plain);
  }
});

test("rows are drawn evenly, with and without replacement", () => {
  withArena((arena) => {
    const [weights, rows, out] = [
      arena.put(Float32Array.of(1, 2, 4, 8)),
      arena.put(sequence(4000)),
      arena.reserve(16_004),
    ];
    kernels.bootstrap(weights, 4, 40_000, 7, out);
    const counts = [...arena.f32(out, 4)].map((weight, row) => weight / 2 ** row);
    expect(sumOver(counts, Number)).toBe(40_000);
    for (const count of counts) expect(Math.abs(count - 10_000)).toBeLessThan(350);
    const kept = [...arena.i32(out, kernels.subsampleRows(rows, 4000, 0.25, 7, out))];
    expect(Math.abs(kept.length - 1000)).toBeLessThan(110);
    expect(kept).toEqual([...new Set(kept)].sort((a, b) => a - b));
    expect(kernels.subsampleRows(rows, 4000, 0, 7, out)).toBe(1);
  });
});

describe.each([
  { classes: 0, entropy: false, weighted: false },
  { classes: 0, entropy: false, weighted: true },
  { classes: 2, entropy: false, weighted: false },
  { classes: 2, entropy: true, weighted: true },
  { classes: 5, entropy: false, weighted: true },
  { classes: 5, entropy: true, weighted: false },
])("a grown tree, for %o,", ({ classes, entropy, weighted }) => {
  const random = new Random(classes);
  const rows = 400;
  const values = new Float64Array(rows).map(() => (classes ? random.below(classes) : random.normal()));
  const weights = values.map(() => (weighted ? 1 + random.below(3) : 1));
  const weightOf = (list) => sumOver(list, (row) => weights[row]);

  function impurity(list) {
    const total = weightOf(list);
    const mean = sumOver(list, (row) => weights[row] * values[row]) / total;
    if (classes === 0) return sumOver(list, (row) => weights[row] * (values[row] - mean) ** 2);
    const shares = [...sequence(classes)].map(
      (label) => weightOf(list.filter((row) => values[row] === label)) / total,
    );
    return (
      total * sumOver(shares, (share) => (entropy ? -share * Math.log(share || 1) : share * (1 - share)))
    );
  }

  /** What is left of the impurity after a split, or infinity if a side has under three rows. */
  function impurityAfter(x, list, column, rule) {
    const sides = [false, true].map((side) =>
      list.filter((row) => goesRight(x.bins[column * rows + row], rule) === side),
    );
    return sides.some((side) => side.length < 3) ? Infinity : sumOver(sides, impurity);
  }

  function expectBestSplits(x, randomCuts, rulesOf) {
    const settings = {
      entropy,
      randomCuts,
      maxFeatures: x.columns,
      maxDepth: 7,
      minSplitRows: 2,
      minLeafRows: 3,
    };
    const tree = withArena((arena) => {
      const grower = new CartGrower(arena, x, withTask({ values, classes }), settings, weighted);
      grower.setWeights(weights);
      return grower.grow(1);
    });
    const paths = [...sequence(rows)].map((row) => pathOf(tree, x, row));
    const splits = [...new Set(paths.flatMap((path) => path.slice(0, -1)))];
    expect(splits.length).toBeGreaterThan(10);
    for (const node of splits) {
      const list = [...sequence(rows)].filter((row) => paths[row].includes(node));
      const options = [...sequence(x.columns)].flatMap((column) =>
        rulesOf(list.map((row) => x.bins[column * rows + row])).map((rule) =>
          impurityAfter(x, list, column, rule),
        ),
      );
      const chosen = impurityAfter(x, list, tree.nodes[node * 3], tree.nodes[node * 3 + 1]);
      expect(Math.abs(chosen - Math.min(...options))).toBeLessThan(1e-4 * impurity(list));
    }
  }

  test("takes the best of all cuts at every node", () => {
    expectBestSplits(randomBins(random, rows, 5), false, (bins) =>
      [...new Set(bins)].flatMap((bin) => (bin ? [bin, bin + 256] : [])),
    );
  });

  test("takes the best random cut, where each column has only one", () => {
    const x = randomBins(random, rows, 35);
    // Two neighbouring bins, or one bin and missing values.
    x.bins = x.bins.map((_, at) => random.below(2) + (Math.floor(at / rows) % 3));
    expectBestSplits(x, true, (bins) => [bins.includes(0) ? 511 : Math.min(...bins)]);
  });
});

test("a random cut is uniform over a column's bins, and sends missing values either way", () => {
  const x = { ...randomBins(new Random(0), 6, 1), bins: Uint8Array.of(0, 10, 11, 12, 13, 14) };
  const settings = {
    entropy: false,
    randomCuts: true,
    maxFeatures: 1,
    maxDepth: 1,
    minSplitRows: 2,
    minLeafRows: 1,
  };
  const counts = new Map();
  withArena((arena) => {
    const grower = new CartGrower(
      arena,
      x,
      withTask({ values: Float64Array.of(1, 2, 3, 4, 5, 6), classes: 0 }),
      settings,
      false,
    );
    grower.setWeights(new Float32Array(6).fill(1));
    const random = new Random(0);
    for (let draw = 0; draw < 4000; draw++) {
      const rule = grower.grow(random.word()).nodes[1];
      counts.set(rule, (counts.get(rule) ?? 0) + 1);
    }
  });
  expect([...counts.keys()].sort((a, b) => a - b)).toEqual([10, 11, 12, 13, 266, 267, 268, 269]);
  for (const count of counts.values()) expect(Math.abs(count - 500)).toBeLessThan(85);
});
