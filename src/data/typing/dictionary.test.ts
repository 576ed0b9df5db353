import fc from "fast-check";
import { expect, it } from "vitest";
import { Dictionary } from "./dictionary.ts";

it("gives the codes and counts that a plain search does, before and after its slots grow", () => {
  // Equal lengths and endings share a slot.
  const label = fc
    .tuple(fc.constantFrom("a", "b", ""), fc.nat(900))
    .map(([start, end]) => `${start}type ${end}`);
  const column = fc.array(fc.oneof({ arbitrary: label, weight: 9 }, fc.nat(3), fc.constant(null)), {
    minLength: 1200,
    maxLength: 1500,
  });
  const agrees = (cells: (string | number | null)[]) => {
    const dictionary = new Dictionary();
    const distinct = [...new Set(cells)];
    expect(cells.map((cell) => dictionary.add(cell))).toEqual(cells.map((cell) => distinct.indexOf(cell)));
    expect(dictionary.counts).toEqual(distinct.map((cell) => cells.filter((each) => each === cell).length));
  };
  fc.assert(fc.property(column, agrees), { seed: 1, numRuns: 10 });
});
