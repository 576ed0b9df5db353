import { describe, expect, it } from "vitest";
import { readCells } from "../testing/read-text.ts";

const many = (cell: (row: number) => string | number) =>
  Array.from({ length: 60 }, (_, row) => String(cell(row)));

describe("kinds", () => {
  it.each([
    ["flag", many((row) => row % 2), "numeric", "numbers"],
    ["price", many((row) => 100_000 + row * 137), "numeric", "numbers"],
    ["year", many((row) => 1960 + row), "numeric", "numbers"],
    ["day", many((row) => 1 + row), "numeric", "numbers"],
    ["paid", many((row) => 500 + row * 7), "numeric", "numbers"],
    ["store_id", many((row) => row % 7), "numeric", "numbers"],
    ["empty", many(() => ""), "numeric", "numbers"],
    ["record", many((row) => row + 1), "id", "numbers"],
    ["OrderId", many((row) => 9000 - row * 13), "id", "numbers"],
    ["customer", many((row) => `${7000 + row}-VHV`), "id", "labels"],
    ["order_id", many((row) => (row === 9 ? "A17" : 500 + row)), "id", "labels"],
    ["zip", many((row) => `0${2130 + (row % 5)}`), "categorical", "labels"],
    ["smoker", many((row) => (row % 3 ? "No" : "Yes")), "boolean", "labels"],
    ["answer", many((row) => ["yes", "no", "maybe"][row % 3]), "categorical", "labels"],
    ["review", many((row) => `It was good for ${row} days`), "text", "labels"],
    ["评论", many((row) => `这家餐厅的菜非常好吃下次还会再来${row}`), "text", "labels"],
    ["plan", many((row) => `The long name of plan ${row % 3}`), "categorical", "labels"],
  ])("%s", async (name, cells, kind, storage) => {
    const { column, notices } = await readCells(cells, {}, name);
    expect([column.kind, column.storage, notices]).toEqual([kind, storage, []]);
  });

  it("can be forced", async () => {
    const as = (kind: "categorical" | "boolean" | "numeric", cells: string[]) =>
      readCells(cells, { kinds: [{ column: "v", kind }] });
    expect((await as("categorical", ["1.50", "2"])).values).toEqual(["1.50", "2"]);
    expect((await as("boolean", ["1", "0"])).values).toEqual([true, false]);
    expect((await as("numeric", ["007", "x", "y"])).values).toEqual([7, null, null]);
    await expect(as("numeric", ["x"])).rejects.toMatchObject({ name: "InputError", setting: "kinds" });
    await expect(as("boolean", ["x"])).rejects.toMatchObject({ name: "InputError", setting: "kinds" });
    await expect(readCells(["1"], { kinds: [{ column: "w", kind: "id" }] })).rejects.toThrow(
      'no column called "w"',
    );
  });
});

describe("missing markers", () => {
  it("reads the usual ones, and reports those it met", async () => {
    const markers = ["NA", "?", "-", "#N/A", "#DIV/0!", "None"];
    const { values, detected, notices } = await readCells(["1", " ", ...markers]);
    expect([values, detected.missing, notices]).toEqual([[1, ...Array(7).fill(null)], markers, []]);
  });

  it.each([
    [
      ["Brick", "None", "NA"],
      ["Brick", "None", null],
    ],
    [
      ["US", "NA", "DE", ""],
      ["US", "NA", "DE", null],
    ],
    [
      ["TX", "NA", "CA", "NY"],
      ["TX", null, "CA", "NY"],
    ],
    [
      ["K", "Na", "Cl"],
      ["K", "Na", "Cl"],
    ],
    [
      ["+", "-", "?"],
      ["+", "-", null],
    ],
  ])("among the labels %j", async (cells, values) => expect((await readCells(cells)).values).toEqual(values));

  it("are replaced by the option", async () => {
    expect((await readCells(["-999", "-999.0", "3"], { missing: ["-999"] })).values).toEqual([null, null, 3]);
    const { column } = await readCells(["NA", "low", "?"], { missing: ["?"] });
    expect(column).toMatchObject({ labels: ["NA", "low"], literals: ["NA"] });
  });
});

describe("labels", () => {
  it("merge by case and padding into the commonest spelling, with a notice", async () => {
    const { values, notices } = await readCells(["male", "Male", "Male ", "Female"]);
    expect(values).toEqual(["Male", "Male", "Male", "Female"]);
    expect(notices[0].message).toContain('"male", "Male " into "Male"');
  });

  it("lose shared padding and invisible characters without remark", async () => {
    const { values, notices } = await readCells([" <=50K", " Zoe\u0308\0", " \u001b[31mred\u001b[0m"]);
    expect([values, notices]).toEqual([["<=50K", "Zoë", "red"], []]);
  });

  it("keep the spelling of booleans", async () => {
    const { column, values } = await readCells(["TRUE", "No", "true", "TRUE"]);
    expect([column, values]).toMatchObject([{ labels: ["TRUE", "No"] }, [true, false, true, true]]);
  });

  it("stay apart in IDs and free text", async () => {
    const codes = ["aB3", "Ab3", "aB3", "Ab3"];
    expect((await readCells(codes, {}, "user_id")).values).toEqual(codes);
    const texts = ["What a good place to eat", "WHAT A GOOD PLACE TO EAT"];
    expect((await readCells(texts)).values).toEqual(texts);
  });
});
