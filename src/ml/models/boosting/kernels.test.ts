import { describe, expect, test } from "vitest";
import { sequence } from "../../../math/arrays.ts";
import { withArena } from "../../../math/kernels/arena.ts";
import { kernels } from "../../../math/kernels/module.ts";
import { Random } from "../../../math/random.ts";
import { withTask } from "../../target.ts";
import { goesRight, pathOf, randomBins, sumOver } from "../tree/testing/plain-trees.ts";
import { bestFirstGrower } from "./best-first-grower.ts";
import { NO_LIMITS } from "./grower.ts";
import { Histograms } from "./histograms.ts";
import { BoostingLoss } from "./loss.ts";
import { obliviousGrower } from "./oblivious-grower.ts";

test.each([0, 2, 4])("gradients with %i classes match their formulas", (classes) => {
  const random = new Random(classes);
  const values = new Float64Array(37).map((_, row) => (classes ? row % classes : random.normal()));
  const weights = values.map(() => 0.5 + random.uniform());
  withArena((arena) => {
    const loss = new BoostingLoss(arena, withTask({ values, classes, weights }));
    const read = (output, kind) => arena.f32(loss.addresses(output)[kind], values.length);
    const scores = [...loss.baselines].map((_, output) => read(output, "scores"));
    for (const each of scores) each.set(values.map(() => 3 * random.normal()));
    loss.updateGradients();
    for (const [output, own] of scores.entries()) {
      for (const [row, value] of values.entries()) {
        const probability =
          Math.exp(own[row]) / (Number(classes === 2) + sumOver(scores, (each) => Math.exp(each[row])));
        const [slope, curve] = classes
          ? [probability - Number(value === (classes === 2 ? 1 : output)), probability * (1 - probability)]
          : [own[row] - (value - loss.center) / loss.scale, 1];
        expect(read(output, "gradients")[row]).toBeCloseTo(weights[row] * slope, 5);
        expect(read(output, "hessians")[row]).toBeCloseTo(weights[row] * curve, 5);
      }
    }
  });
});

test("an amount is added to the listed rows alone", () => {
  withArena((arena) => {
    const scores = arena.put(Float32Array.of(1, 2, 3, 4));
    kernels.addToRows(scores, arena.put(Int32Array.of(3, 1, 0)), 2, 0.5);
    expect([...arena.f32(scores, 4)]).toEqual([1, 2.5, 3, 4.5]);
  });
});

describe.each([3, 15])("on %i columns", (columns) => {
  const random = new Random(columns);
  const rows = 240;
  const x = randomBins(random, rows, columns);
  const gradients = new Float32Array(rows).map(() => random.normal());
  const hessians = gradients.map(() => 0.1 + random.uniform());
  const listed = [...random.sample(sequence(rows), 200)];
  const binOf = (row, column) => x.bins[column * rows + row];
  const sumsOf = (list) => [gradients, hessians].map((each) => sumOver(list, (row) => each[row]));
  const candidates = [...sequence(columns)].flatMap((column) =>
    [...new Set(listed.map((row) => binOf(row, column)))].flatMap((bin) =>
      bin
        ? [
            [column, bin],
            [column, bin + 256],
          ]
        : [],
    ),
  );
  const sidesOf = (list, [column, rule]) =>
    [false, true].map((side) => list.filter((row) => goesRight(binOf(row, column), rule) === side));

  function scoreOf(list, { l1, l2 }) {
    const [gradient, hessian] = sumsOf(list);
    return Math.max(0, Math.abs(gradient) - l1) ** 2 / (hessian + l2);
  }

  const begun = (work, matrix = x) =>
    withArena((arena) => {
      const histograms = new Histograms(arena, matrix);
      const list = { address: arena.put(Int32Array.from(listed)), count: listed.length };
      return work(
        histograms,
        histograms.begin(list, { gradients: arena.put(gradients), hessians: arena.put(hessians) }),
      );
    });
  const grown = (grower, growth, matrix) =>
    begun((histograms, { root, histogram }) => grower(histograms, growth)(root, histogram, random), matrix);

  test("partitioning keeps the order, and both children's histograms are plain sums", () => {
    begun((histograms, { root, histogram }) => {
      const { arena } = histograms;
      const sides = new Uint8Array(256).map((_, bin) => Number(bin % 3 === 0));
      const children = histograms.divide(root, 0, arena.put(sides), { gradient: 0, hessian: 0 });
      for (const [side, address] of histograms.forChildren(histogram, ...children).entries()) {
        const list = listed.filter((row) => sides[binOf(row, 0)] === side);
        expect([...arena.i32(histograms.rowList + children[side].start * 4, children[side].count)]).toEqual(
          list,
        );
        for (let column = 0; column < columns; column++) {
          for (let bin = 0; bin <= x.binnings[column].centers.length; bin++) {
            const inBin = list.filter((row) => binOf(row, column) === bin);
            const [gradient, hessian, count] = arena.i32(
              address + (histograms.firstEntries[column] + bin) * 16,
              3,
            );
            expect([gradient / histograms.gradientScale, hessian / histograms.hessianScale, count]).toEqual([
              ...sumsOf(inBin).map((sum) => expect.closeTo(sum, 3)),
              inBin.length,
            ]);
          }
        }
      }
    });
  });

  test("every split is the best that trying them all finds", () => {
    const growth = { ...NO_LIMITS, maxDepth: 3, minLeafRows: 8, minLeafHessian: 5, l1: 0.3, l2: 2 };
    const tree = grown(bestFirstGrower, growth);
    const splits = new Set(listed.flatMap((row) => pathOf(tree, x, row).slice(0, -1)));
    expect(splits.size).toBeGreaterThan(2);
    for (const node of splits) {
      const list = listed.filter((row) => pathOf(tree, x, row).includes(node));
      const merit = (candidate) =>
        sumOver(sidesOf(list, candidate), (side) =>
          side.length < 8 || sumsOf(side)[1] < 5 ? -Infinity : scoreOf(side, growth),
        );
      expect(merit(tree.nodes.subarray(node * 3))).toBeCloseTo(Math.max(...candidates.map(merit)), 3);
    }
  });

  test("every level of an oblivious tree is the best that trying them all finds", () => {
    const growth = { ...NO_LIMITS, maxDepth: 3, l2: 2 };
    const { nodes } = grown(obliviousGrower, growth);
    let level = [listed];
    for (const node of [0, 1, 3]) {
      const split = (candidate) => level.flatMap((list) => sidesOf(list, candidate));
      const merit = (candidate) => sumOver(split(candidate), (side) => scoreOf(side, growth));
      expect(merit(nodes.subarray(node * 3))).toBeCloseTo(Math.max(...candidates.map(merit)), 3);
      level = split(nodes.subarray(node * 3));
    }
  });
});
