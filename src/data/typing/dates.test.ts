import { afterAll, beforeAll, describe, expect, it, vi } from "vitest";
import { readCells } from "../testing/read-text.ts";

beforeAll(() => void vi.stubEnv("TZ", "America/New_York"));
afterAll(() => void vi.unstubAllEnvs());

describe("spellings of dates", () => {
  it.each([
    "2024-01-31",
    "2024/1/31",
    "2024.01.31",
    "31/01/2024",
    "1/31/2024",
    "31.01.2024",
    "31-01-2024",
    "31 Jan 2024",
    "31-JAN-24",
    "31JAN2024",
    "January 31st, 2024",
    "Wed, 31 Jan 2024",
    "31. Januar 2024",
    "31 de enero de 2024",
    "2024年1月31日",
    "2024-01-31 00:00:00",
    "1/31/2024 12:00 AM",
  ])("reads %j", async (text) => {
    const { column, values, notices } = await readCells([text]);
    expect([column.kind, values, notices]).toEqual(["datetime", ["2024-01-31"], []]);
  });

  it.each([
    ["2024-03-10 02:30", "2024-03-10T02:30:00Z"],
    ["2024-03-10T02:30:15.123456Z", "2024-03-10T02:30:15.123Z"],
    ["2024-03-10T02:30:00+05:30", "2024-03-09T21:00:00Z"],
    ["2024-03-10 02:30:00 -0800", "2024-03-10T10:30:00Z"],
    ["3/13/2024 1:05:09 pm", "2024-03-13T13:05:09Z"],
    ["2024-03", "2024-03-01"],
    ["Mar 2024", "2024-03-01"],
    ["0001-01-01", "0001-01-01"],
  ])("reads %j as %s", async (text, iso) => expect((await readCells([text])).values).toEqual([iso]));

  it.each(["2023-02-29", "13/13/2024", "1.2.10", "12:30:00", "2024-01-31 25:00", "Room 12 2024"])(
    "does not take %j for a date",
    async (text) => expect((await readCells([text])).values).toEqual([text]),
  );
});

describe("day and month order", () => {
  it("is settled by any one cell", async () => {
    const { values, notices, detected } = await readCells(["01/02/2024", "13/02/2024"]);
    expect([values, notices, detected.dateOrder]).toEqual([["2024-02-01", "2024-02-13"], [], "dmy"]);
  });

  it("is flagged when nothing settles it, until the option does", async () => {
    const guessed = await readCells(["01/02/2024", "03/04/2024"]);
    expect([guessed.values[0], guessed.notices]).toMatchObject(["2024-01-02", [{ setting: "dateOrder" }]]);
    const told = await readCells(["01/02/2024", "03/04/2024"], { dateOrder: "dmy" });
    expect([told.values[0], told.notices]).toEqual(["2024-02-01", []]);
  });

  it("says so when the cells rule the option out", async () => {
    const { values, notices } = await readCells(["13/02/2024"], { dateOrder: "mdy" });
    expect([values, notices]).toMatchObject([["2024-02-13"], [{ setting: "dateOrder" }]]);
  });

  it("does not read a column that mixes both", async () => {
    const { column, notices } = await readCells(["13/02/2024", "02/14/2024", "15/02/2024", "02/16/2024"]);
    expect([column.kind, notices[0].message]).toEqual([
      "categorical",
      expect.stringContaining("date orders"),
    ]);
  });
});

it("reads numbers as dates only when told to", async () => {
  const left = await readCells(["45322", "45323"], {}, "order_date");
  expect([left.values, left.notices]).toMatchObject([[45322, 45323], [{ setting: "kinds" }]]);
  const forced = await readCells(["45322", "20240131", "1706659200"], {
    kinds: [{ column: "v", kind: "datetime" }],
  });
  expect(forced.values).toEqual(["2024-01-31", "2024-01-31", "2024-01-31"]);
});
