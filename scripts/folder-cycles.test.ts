import { expect, test } from "vitest";
import { importsInFolderCycles } from "./folder-cycles.ts";

const importsOf = (...lines) => lines.map((line) => line.split(" ")).map(([from, to]) => ({ from, to }));

test("finds a cycle between folders that no cycle between files shows", () => {
  const cycle = importsOf("s/a/deep/1.ts s/b/1.ts", "s/b/2.ts s/c/1.ts", "s/c/2.ts s/a/2.ts");
  expect(importsInFolderCycles([...cycle, ...importsOf("s/c/1.ts s/d/1.ts")])).toEqual(cycle);
});

test("a folder and its parent may import each other", () => {
  expect(importsInFolderCycles(importsOf("s/index.ts s/a/1.ts", "s/a/1.ts s/types.ts"))).toEqual([]);
});
