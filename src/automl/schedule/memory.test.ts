import { expect, test } from "vitest";
import { browserMachine, sizePool } from "./memory.ts";

/** Views of one buffer, which count as a column each. */
function tableOf(rows, columns) {
  const { buffer } = new Float64Array(rows);
  return { rows, columns: Array.from({ length: columns }, () => ({ values: new Float64Array(buffer) })) };
}

test.each([
  [1000, 4, 8, 4, false],
  [1000, 32, 8, 8, false],
  [1_000_000, 2, 8, 2, false],
  [1_000_000, 8, 32, 2, true],
  [1_000_000, 8, 2, 1, true],
])(
  "%i rows on %i cores and %i GB get %i workers",
  (rows, hardwareConcurrency, deviceMemory, workers, isShort) => {
    const size = sizePool(
      tableOf(rows, 31),
      undefined,
      browserMachine({ hardwareConcurrency, deviceMemory }),
    );
    expect(size.workers).toBe(workers);
    expect(size.shortage?.startsWith("To fit in memory") ?? false).toBe(isShort);
  },
);

test("a number that the user asks for stands", () => {
  expect(sizePool(tableOf(1_000_000, 31), 6, { cores: 2, bytes: 0 })).toEqual({ workers: 6 });
});
