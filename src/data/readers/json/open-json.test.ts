import { expect, test } from "vitest";
import { errorText, fileOf, rawCells } from "../testing/raw-cells.ts";

const read = (text: string | Uint8Array, sheet?: string) => rawCells(fileOf(text), { sheet });
const records = '[{"name":"a","2020":1.5},\n{"name":"b]\\"","2020":null}]';

test.each([
  ["records", records],
  ["records in a fence, after a comment", `// it's "data\n\`\`\`json\n${records}\n\`\`\``],
  ["records in UTF-16", Buffer.from(`\ufeff${records}`, "utf16le")],
  ["lines", '\ufeff{"name":"a","2020":1.5}\r\n\r\n{"name":"b]\\""}\r\n'],
  ["columns of lists", '{"name":["a","b]\\""],"2020":[1.5,NaN]}'],
  ["pandas' columns", '{"name":{"1":"a","0":"b]\\""},"2020":{"1":1.5,"0":null}}'],
  ["pandas' index", '{"1":{"name":"a","2020":1.5},"0":{"name":"b]\\"","2020":null}}'],
  ["pandas' split", '{"columns":["name",2020],"index":[0,1],"data":[["a",1.5],["b]\\"",null]]}'],
  ["pandas' table", `{"schema":{"fields":[{"name":"name"},{"name":"2020"},{"name":"x"}]},"data":${records}}`],
  ["a wrapped list", `{"count":2,"results":${records}}`],
  ["a deeply wrapped list", `{"meta":{"page":1},"result":{"records":${records}}}`],
])("%s", async (_, text) => {
  expect(await read(text)).toMatchObject({
    format: "json",
    names: ["name", "2020"],
    rows: [
      ["a", 1.5],
      ['b]"', null],
    ],
  });
});

test.each(['[["x","y"],[1,2]]', '["x","y"]\n[1,2]\n'])("%j is a grid", async (text) => {
  const { names, rows } = await read(text);
  expect([names, rows]).toEqual([
    undefined,
    [
      ["x", "y"],
      [1, 2],
    ],
  ]);
});

test("a lone record is one row", async () => {
  expect((await read('{"x":1,"y":"a"}\n')).rows).toEqual([[1, "a"]]);
});

test("numbers are exact, and text is untouched", async () => {
  const { rows } = await read(
    '[{"a":9007199254740993,"b":-9007199254740991,"c":0.12345678901234567,"d":-Infinity,"e":"NaN \\"1\\": 12345678901234567890"}]',
  );
  expect(rows).toEqual([
    [
      "9007199254740993",
      -9007199254740991,
      0.12345678901234566,
      Number.NEGATIVE_INFINITY,
      'NaN "1": 12345678901234567890',
    ],
  ]);
});

test("any key is just a name", async () => {
  const raw = await read('[{"__proto__":1},{"constructor":2}]');
  expect([raw.names, raw.rows]).toEqual([
    ["__proto__", "constructor"],
    [
      [1, null],
      [null, 2],
    ],
  ]);
});

test("a column may first appear, or first nest, in the last of many rows", async () => {
  const many = Array.from({ length: 40_000 }, (_, n) => JSON.stringify({ n, text: '\\"{[,', tags: null }));
  const raw = await read(`[${many.join(",")},{"tags":[1],"late":true}]`);
  expect(raw.names).toEqual(["n", "text", "late"]);
  expect(raw.rows.slice(0, -1).every((row, n) => row[0] === n && row[1] === '\\"{[,')).toBe(true);
  expect(raw.rows.at(-1)).toEqual([null, null, true]);
  expect(raw.messages).toMatch(/"tags" holds nested/);
});

test.each([false, true])(
  "a large table in pandas' columns keeps its row order (reversed: %s)",
  async (reversed) => {
    const labels = [...Array(80_000).keys()];
    if (reversed) labels.reverse();
    const { rows } = await read(`{"n":{${labels.map((label) => `"${label}":${label}`)}}}`);
    expect(rows.flat()).toEqual(labels);
  },
);

test("keys that could be columns or rows are a choice", async () => {
  const text = '{"ann":{"age":30,"town":"Ely"},"bo":{"age":41,"town":"Rye"}}';
  const guessed = await read(text);
  expect(guessed).toMatchObject({
    names: ["index", "age", "town"],
    rows: [
      ["ann", 30, "Ely"],
      ["bo", 41, "Rye"],
    ],
  });
  expect(guessed.notices[0].setting).toBe("sheet");
  expect((await read(text, "keys as columns")).names).toEqual(["index", "ann", "bo"]);
});

test("of several lists the longest is the default", async () => {
  const text = '{"links":[{"to":"x"}],"items":[{"n":1},{"n":2}]}';
  expect((await read(text)).detected).toMatchObject({ sheet: "items", sheets: ["links", "items"] });
  expect((await read(text, "links")).rows).toEqual([["x"]]);
});

test.each([
  ['{"a":1}\n{"a":2}\n{"a":', /starts on line 3 never ends/],
  ['[{"a":1},\n{"a":2 "b":3}]', /starts on line 2, .* is not valid JSON/],
  ['{"a":1}\n{"a":"x}\n{"a":"y"}', /Line 2 has a text with no closing quote/],
  ['[{"a":1}] more', /goes on after/],
  ['[{"a":1},[2]]', /Row 2 .* is a list, but the first is an object/],
  ['{"a":[1,2],"b":[1]}', /"b" has 1 value/],
  ['[{"a":{"b":1}}]', /Every column/],
  ["[]", /no rows/],
  ["{}", /no rows/],
])("%j is refused", async (text, cause) => {
  expect(await errorText(fileOf(text, "data.json"))).toMatch(cause);
});
