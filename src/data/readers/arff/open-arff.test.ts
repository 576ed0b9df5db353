import { expect, test } from "vitest";
import { readTable } from "../../read-table.ts";
import { errorText, fileOf, rawCells } from "../testing/raw-cells.ts";

const HEADER = `% A comment
@RELATION 'test'
@ATTRIBUTE 'leaf size' REAL
@attribute grade{1, 2, 'a, b'} % nominal
@attribute\tnote string
@attribute seen date "dd/MM/yyyy HH:mm"
@DATA
`;
const arffOf = (data: string, lineEnd = "\n") => fileOf((HEADER + data).replaceAll("\n", lineEnd));

test.each(["\n", "\r\n", "\r"])("dense rows with %j line ends", async (lineEnd) => {
  const data = `1.5, 'a, b' ,"say \\"hi\\"\\n",'02/03/2020 10:30'\n% skipped\n\n?,2,'?',? % why\n9007199254740993,1,O'Brien 5%,soon\n2\t1\t'x, y'\t?`;
  expect(await rawCells(arffOf(data, lineEnd))).toMatchObject({
    names: ["leaf size", "grade", "note", "seen"],
    rows: [
      [1.5, "a, b", 'say "hi"\n', new Date("2020-03-02T10:30Z")],
      [null, "2", "?", null],
      ["9007199254740993", "1", "O'Brien 5%", "soon"],
      [2, "1", "x, y", null],
    ],
  });
});

test("a sparse row leaves out zeros and first categories", async () => {
  const raw = await rawCells(arffOf("{0 2.5, 1 'a, b'}\n{}\n{0 ?,2 x}, {3}"));
  expect(raw.rows).toEqual([
    [2.5, "a, b", null, null],
    [0, "1", null, null],
    [null, "1", "x", null],
  ]);
  expect(raw.messages).toMatch(/weights/);
});

test("nominal digits are categories", async () => {
  const { table } = await readTable(arffOf("1,1,a,?\n2,2,b,?\n2.5,1,c,?"));
  expect(table.columns.slice(0, 2).map(({ kind }) => kind)).toEqual(["numeric", "categorical"]);
});

test("a relational attribute is left out", async () => {
  const text =
    "@relation r\n@attribute bag relational\n@attribute f numeric\n@end bag\n@attribute y numeric\n@data\n'1\\n2',3";
  expect(await rawCells(fileOf(text))).toMatchObject({
    names: ["y"],
    rows: [[3]],
    notices: [{ column: "bag" }],
  });
});

test.each([
  [`${HEADER}1,1,a,?\n1,2`, /Line 9 has 2 values but the file declares 4 attributes/],
  [`${HEADER}1,1,a,b,?`, /unquoted comma/],
  [`${HEADER}{4 1}`, /from 0 to 3/],
  [`${HEADER}{0 1, 1`, /no closing brace/],
  ["@relation r\n@attribute a complex\n@data", /Line 2/],
  ["@relation r\n@attribute a real", /no @data line/],
])("refusal %#", async (text, cause) => {
  expect(await errorText(fileOf(text))).toMatch(cause);
});
