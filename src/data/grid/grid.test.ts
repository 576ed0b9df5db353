import { describe, expect, it } from "vitest";
import { readText, valuesByName } from "../testing/read-text.ts";

const BODY = "Ann,31,Oslo\nBob,45,Rome\nEve,28,Oslo\n";
const TABLE = `name,age,city\n${BODY}`;
const VALUES = { name: ["Ann", "Bob", "Eve"], age: [31, 45, 28], city: ["Oslo", "Rome", "Oslo"] };
const read = async (text: string) => valuesByName(await readText(text));

describe("what surrounds a table is left out, with a notice", () => {
  it.each([
    ["a title", `Staff list\n\n${TABLE}`],
    ["a padded title", `Staff list,,\n,,\n${TABLE}`],
    ["a title with a comma", `Staff, 2024\n${TABLE}`],
    ["export details", `Exported,2024-01-31\nRows,3\nBy,Ann\nUnit,people\n\n${TABLE}`],
    ["many comments", `${"# a, b, c, d\n".repeat(400)}${TABLE}`],
    ["a comment as wide as the table", `# one, two, three\n${TABLE}`],
    ["group names", `Person,Person,Place\n${TABLE}`],
    ["units", `name,age,city\n,(years),\n${BODY}`],
    ["a code fence", `\`\`\`csv\n${TABLE}\`\`\`\n`],
    [
      "a Markdown table",
      "| name | age | city |\n|---|---|---|\n| Ann | 31 | Oslo |\n| Bob | 45 | Rome |\n| Eve | 28 | Oslo |\n",
    ],
    ["notes", `${TABLE}\nFigures are provisional,,\nAsk us,,\n`],
    ["a source with commas", `${TABLE}Source: one, two, three, four\n`],
    ["a total", `${TABLE}Total,104,\n`],
    ["a blank row", TABLE.replace("Bob", "  \nBob")],
    ["a repeated header", TABLE.replace("Bob", "name,age,city\nBob")],
  ])("%s", async (_, text) => {
    const loaded = await readText(text);
    expect(valuesByName(loaded)).toEqual(VALUES);
    expect(loaded.notices).not.toEqual([]);
    expect(valuesByName(await readText(text, loaded.detected))).toEqual(VALUES);
  });

  it("export details above two columns", async () => {
    expect(await read("Report,Sales\nRows,2\n\nitem,n\na,1\nb,2\n")).toEqual({ item: ["a", "b"], n: [1, 2] });
  });

  it("a title above nothing but text", async () => {
    expect(await read("Pets\nwho,pet\nAnn,cat\nBob,dog\n")).toEqual({
      who: ["Ann", "Bob"],
      pet: ["cat", "dog"],
    });
  });
});

describe("rows of data are kept", () => {
  it.each([
    ["a last row with only a name", `${TABLE}Mary Lou,,\n`],
    ["a last row with only a number", `${TABLE}\n,50,\n`],
    ["a last row with only a known category", `${TABLE}\n,,Oslo\n`],
    ["a last row of missing values", `${TABLE}NA,NA,NA\n`],
    ["a first row with only a name", `name,age,city\nMax,,\n${BODY}`],
    ["a first row with a word for its number", `name,age,city\nMax,unknown,Bern\n${BODY}`],
    ["the same under a blank first name", `,age,city\nMax,unknown,Bern\n${BODY}`],
  ])("%s", async (_, text) => {
    const { table, detected } = await readText(text);
    expect([table.rows, detected.headerRow]).toEqual([4, 1]);
  });

  it("footerRows overrules the guess", async () => {
    expect((await readText(`${TABLE}Total,104,\n`, { footerRows: 0 })).table.rows).toBe(4);
    expect((await readText(TABLE, { footerRows: 1 })).table.rows).toBe(2);
  });

  it("a blank line in a single column is a missing value, except at the end", async () => {
    expect(await read('x\n1\n\n2\n""\n\n\n')).toEqual({ x: [1, null, 2, null] });
  });
});

describe("headers", () => {
  it.each([BODY, "1,2\n3,4\n5,9\n", "red,S\nblue,M\nred,S\nred,M\nred,L\nblue,S\nblue,S\n"])(
    "finds none in %j",
    async (text) => {
      const { table, detected, notices } = await readText(text);
      expect([table.rows, table.columns[0].name, detected.headerRow]).toEqual([
        text.split("\n").length - 1,
        "column_1",
        0,
      ]);
      expect(notices).toMatchObject([{ setting: "headerRow" }]);
    },
  );

  it.each(["country,2022,2023\nPeru,5.5,7\nChad,1,2\n", "0,1,2\n5.5,3,1\n7,2,9\n"])(
    "finds numbers as names in %j",
    async (text) => {
      const { table, notices } = await readText(text);
      expect([table.rows, notices]).toMatchObject([2, [{ setting: "headerRow" }]]);
    },
  );

  it("takes the row it is given", async () => {
    expect(valuesByName(await readText("7,8\n1,2\n", { headerRow: 1 }))).toEqual({ 7: [1], 8: [2] });
    expect((await readText(TABLE, { headerRow: 0 })).table.rows).toBe(4);
    await expect(readText(TABLE, { headerRow: 9 })).rejects.toMatchObject({ setting: "headerRow" });
  });

  it("makes names unique and not empty, and otherwise leaves them be", async () => {
    const { table } = await readText(" a ,a,,a_2,__proto__,<b>x</b>,年齢\n1,2,3,4,5,6,9\n");
    expect(table.columns.map(({ name }) => name)).toEqual([
      "a",
      "a_3",
      "column_3",
      "a_2",
      "__proto__",
      "<b>x</b>",
      "年齢",
    ]);
  });

  it.each([
    ",x\n0,5.5\n1,7\n",
    '"","x"\n"1",5.5\n"2",7\n',
    '"x" "y"\n"1" 5.5 1\n"2" 7 1\n',
    "x,y\n1,5.5,1\n2,7,1\n",
  ])("keeps the row numbers of %j as an ID", async (text) => {
    const loaded = await readText(text);
    expect([loaded.table.columns[0].kind, valuesByName(loaded).x]).toEqual(["id", [5.5, 7]]);
  });

  it("drops an unnamed column only if it is blank to the very end", async () => {
    const rows = `a,,b,\n${"1,,2,\n".repeat(20_000)}`;
    expect(Object.keys(await read(rows))).toEqual(["a", "b"]);
    expect((await read(`${rows}1,,2,late\n`)).column_4.at(-1)).toBe("late");
  });
});

describe("faults", () => {
  it("names a row with too many cells", async () => {
    await expect(readText(`${TABLE}Doe, Jo,50,Bern\n`)).rejects.toThrow(
      "Row 5 has 4 cells but the header has 3. A value there probably holds an unquoted comma.",
    );
  });

  it("fills a row with too few, and says so", async () => {
    const loaded = await readText(`${TABLE}Jo,50\n`);
    expect(valuesByName(loaded).city.at(-1)).toBeNull();
    expect(loaded.notices[0].message).toContain("(row 5) with too few cells");
  });

  it.each([
    ["", "empty"],
    ["\n \n,,\n", "no cells"],
    ["a,b\n", "no rows"],
  ])("refuses %j", async (text, reason) => {
    await expect(readText(text)).rejects.toMatchObject({
      name: "InputError",
      message: expect.stringContaining(reason),
    });
  });

  it("refuses too many columns", async () => {
    const header = Array.from({ length: 10_001 }, (_, at) => `c${at}`).join();
    await expect(readText(`${header}\n${"1,".repeat(10_000)}1\n`)).rejects.toThrow("10,001 columns");
  });
});

it("a row of lone dashes under the header is a units row, and is left out with a notice", async () => {
  const { table, notices } = await readText("id,a,b\n,-,-\n1,2,3\n2,4,5\n");
  expect([table.rows, notices.length]).toEqual([2, 1]);
});
