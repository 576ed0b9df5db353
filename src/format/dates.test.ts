import { expect, test } from "vitest";
import { formatDay } from "./dates.ts";

test("a day is taken in UTC, also before 1970 and after 9999", () => {
  const times = [Date.UTC(2024, 1, 29, 23, 59), -1, Date.UTC(12000, 0, 1)];
  expect(times.map(formatDay)).toEqual(["2024-02-29", "1969-12-31", "+012000-01-01"]);
});
