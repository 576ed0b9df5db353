import { expect, test } from "vitest";
import { readText } from "../../../../data/testing/read-text.ts";
import { Random } from "../../../../math/random.ts";
import { correlation, mean, standardDeviation } from "../../../../math/statistics.ts";
import { fileOf } from "../testing/tables.ts";
import { type CopyKind, type CopyOptions, perturbTable } from "./index.ts";
import { makeJitter } from "./numbers.ts";
import { proposeWording, type Wording } from "./wording.ts";

const FILE = fileOf("id,bodyMass,fee,grade,day,__proto__,ok", 200, (row, random) => [
  row + 1,
  row === 3 ? "" : (0.1 + random.below(900) / 10).toFixed(1),
  row % 4 && random.below(5000),
  random.below(3),
  new Date(Date.UTC(2021, 0, 1 + row)).toISOString().slice(0, 10),
  ["light_blue", "light blue", "B"][row % 3],
  row % 5 ? "no" : "yes",
]);
const { table } = await readText(FILE);
const lines = FILE.trim().split("\n").slice(1);
const own = (at: number): string[] => lines.map((line) => line.split(",")[at]);

function copy(kind: CopyKind, roles: Partial<CopyOptions> = {}, wording?: Wording[]) {
  const { columns, batches } = perturbTable(
    table,
    kind,
    { target: "ok", task: "classification", seed: 1, ...roles },
    wording,
  );
  const rows = [...batches].flat();
  const of = (name: string) => rows.map((cells) => cells[columns.findIndex(({ from }) => from === name)]);
  return { names: columns.map(({ name }) => name), rows, of };
}

test("small changes move every measurement a little, and nothing else", () => {
  const { of, rows } = copy("nudged");
  const moves = of("bodyMass").flatMap((value, row) =>
    value === null ? [] : Math.abs(Number(value) - Number(own(1)[row])),
  );
  expect([moves.length, Math.min(...moves) > 0.09, Math.max(...moves) < 1.1]).toEqual([199, true, true]);
  expect(of("bodyMass").join()).not.toMatch(/-|\.\d\d/);
  expect(of("fee").map((value) => value === 0)).toEqual(own(2).map((cell) => cell === "0"));
  expect([of("grade").map(String), of("ok")]).toEqual([own(3), own(6)]);
  expect(new Set(of("day").map((day, row) => Date.parse(String(day)) - Date.parse(own(4)[row]))).size).toBe(
    1,
  );
  expect(copy("nudged").rows).toEqual(rows);
  expect(copy("nudged", { seed: 2 }).rows).not.toEqual(rows);
  expect(copy("nudged", { target: "fee", task: "regression" }).of("fee").map(String)).toEqual(own(2));
});

test("minute numbers keep their size", () => {
  const values = Float64Array.from({ length: 50 }, (_, at) => (at + 1) * 1e-20);
  const moved = values.map(makeJitter(values, new Random(1)));
  expect(moved).not.toEqual(values);
  expect(
    correlation(
      moved.map((value) => value * 1e20),
      [...values.keys()],
    ),
  ).toBeGreaterThan(0.999);
});

test("rewording changes every name and merges nothing, whatever words are chosen", () => {
  const { names, of } = copy("reworded");
  expect(names).toEqual([
    "Identifier",
    "Body weight",
    "Recorded fee",
    "Recorded grade",
    "Recorded day",
    "Proto",
    "Recorded ok",
  ]);
  expect(of("__proto__").slice(0, 3).sort()).toEqual(["Light blue", "Light blue 2", "Type B"]);
  const same = proposeWording(table).map(
    ({ name, labels }): Wording => ({ name: [name[0], "x"], labels: labels.map(([label]) => [label, "y"]) }),
  );
  const clashing = copy("reworded", {}, same);
  expect([new Set(clashing.names).size, new Set(clashing.of("ok")).size]).toEqual([7, 2]);
});

test("the anonymous copy keeps the problem and none of its words", () => {
  const { names, of, rows } = copy("anonymous", { time: "day" });
  expect(names).toEqual(["X1", "X2", "X3", "X4", "X5", "Y"]);
  expect(rows.join()).toMatch(/^[-\d.,ce]+$/);
  const fee = of("fee").map(Number);
  expect(mean(fee)).toBeCloseTo(0, 1);
  expect(standardDeviation(fee)).toBeCloseTo(1, 1);
  expect(Math.abs(correlation(fee, own(2).map(Number)))).toBeGreaterThan(0.99);
  expect(of("day")).toEqual(lines.map((_, row) => row + 1));
  expect(of("ok").map((code) => code === of("ok")[0])).toEqual(own(6).map((label) => label === "yes"));
});
