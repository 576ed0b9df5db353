import initSqlJs from "sql.js";
import { expect, test } from "vitest";
import { errorText, fileOf, inputErrorOf, rawCells } from "../testing/raw-cells.ts";

async function databaseOf(sql: string) {
  const database = new (await initSqlJs()).Database();
  database.run(sql);
  return fileOf(database.export());
}

const shop = await databaseOf(`
  CREATE TABLE unused (id INTEGER PRIMARY KEY AUTOINCREMENT);
  CREATE TABLE "odd ""name""" (n, __proto__);
  INSERT INTO "odd ""name""" VALUES (9007199254740993, x'00ff'), (1.5, NULL), (2, 'é');
  CREATE VIEW small AS SELECT n FROM "odd ""name""" WHERE n < 10;`);

test("the first table with rows is the default", async () => {
  expect(await rawCells(shop)).toMatchObject({
    detected: { sheet: 'odd "name"', sheets: ["unused", 'odd "name"', "small"] },
    names: ["n", "__proto__"],
    rows: [
      ["9007199254740993", "0x00ff"],
      [1.5, null],
      [2, "é"],
    ],
  });
});

test("a view can be chosen", async () => {
  expect((await rawCells(shop, { sheet: "small" })).rows).toEqual([[1.5], [2]]);
  expect((await inputErrorOf(rawCells(shop, { sheet: "none" }))).setting).toBe("sheet");
});

test("a query", async () => {
  const query =
    "-- doubled\nWITH s AS (SELECT * FROM small) SELECT n * 2 AS twice, ';' AS mark FROM s; -- done";
  expect(await rawCells(shop, { query })).toMatchObject({
    names: ["twice", "mark"],
    rows: [
      [3, ";"],
      [4, ";"],
    ],
  });
});

test.each([
  ["DROP TABLE unused", /single SELECT/],
  ["PRAGMA query_only = OFF", /single SELECT/],
  ["SELECT 1; DELETE FROM unused", /single SELECT/],
  ["WITH s AS (SELECT 1) DELETE FROM unused", /single SELECT/],
  ["WITH s AS (SELECT 1) INSERT INTO unused VALUES (1) RETURNING id", /single SELECT/],
  ["SELECT nope FROM small", /no such column: nope/],
])("the query %j is refused", async (query, cause) => {
  const refusal = await inputErrorOf(rawCells(shop, { query }));
  expect(refusal.message).toMatch(cause);
  expect(refusal.setting).toBe("query");
});

test("a view past the cell limit is refused before it is read", async () => {
  const columns = Array.from({ length: 200 }, (_, at) => `n AS c${at}`);
  const counting = "WITH RECURSIVE up(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM up LIMIT 500001)";
  expect(
    await errorText(await databaseOf(`CREATE VIEW huge AS ${counting} SELECT ${columns} FROM up`)),
  ).toMatch(/100,000,000 cells/);
});

test("a database without rows, or without its last page, is refused", async () => {
  expect(await errorText(await databaseOf("CREATE TABLE t (a)"))).toMatch(/no table with rows/);
  expect(await errorText(fileOf(shop.blob.slice(0, -4096)))).toMatch(/cut short/);
});
