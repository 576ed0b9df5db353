import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { csv, fileOf } from "../../automl/testing/tables.ts";
import { readTable } from "../../data/read-table.ts";
import { schemaOf } from "../../data/table.ts";
import { describeColumn } from "./project.ts";
import { HAS_PYTHON, python } from "./testing/python.ts";

const TEMPLATE = fileURLToPath(new URL("./template/", import.meta.url));

const SCRIPT = `
import json, sys
import pandas as pd
from reading import read_features
def read(column, labels, cell):
    saved = {"columns": [column], "labels": {0: labels}, "missing": None}
    try:
        return read_features(["Unit_Price"], pd.DataFrame([[cell]]), saved)[0].tolist()[0]
    except SystemExit:
        return None
print(json.dumps([read(*case) for case in json.load(sys.stdin)]))
`;

const SUMMER = ["2024-03-15T09:00:00-07:00", "2024-07-01T09:00:00-07:00"];
const WINTER = ["2024-01-21T04:00:00-08:00", "2024-02-22T17:00:00-08:00", "2024-02-23T09:00:00-08:00"];

/** Training's cells, new ones that Python must read as Tabfit does, and ones at which it must stop. */
const CASES = [
  [
    ["60 kg", "72.5 kg"],
    ["80 kg", "80.5kg"],
    ["80000 g", "176 lb", "80"],
  ],
  [
    ["9%", "38%"],
    ["20%", "-2.5 %"],
    ["20", "0.2"],
  ],
  [
    ["$1,200", "$70"],
    ["$4,500", "-$3"],
    ["€12", "$4.500", "$2,40"],
  ],
  [
    ["1.234,5", "2,5"],
    ["1.234", "3,75", "12"],
    ["1.5", "1,234.5"],
  ],
  [
    ["0.5", "12.25"],
    ["1.125", "1e-3", ".5"],
    ["1,5", "1,125", "5 kg"],
  ],
  [["0", "1"], ["True", "N", "1.0"], ["maybe"]],
  [["Y", "N"], ["yes", "0", "y"], []],
  [["02134", "94105"], ["2134", "2134.0", "94105"], []],
  [
    ["24/08/1943", "11/04/1981"],
    ["03/11/1973", "20/03/55", "1973-11-03", "3 Nov 1973"],
    ["11/30/1973", "03-11-1973", "45233"],
  ],
  [["2023-08-24 10:00"], ["2024-02-06T10:00-08:00", "2024-02-06 1:05:09 PM"], ["03/11/2023"]],
  [WINTER, ["2024-02-06 10:00", "2024-02-06T19:00:00+01:00"], []],
  [[...WINTER, ...SUMMER], ["2025-07-01 10:00", "2025-11-02 01:30", "2025-03-09 02:30"], []],
];

const columnOf = async (cells, control?) =>
  (
    await readTable(
      fileOf(csv(["unit price", "other"], cells.length, (_, row) => [cells[row], "a"])),
      {},
      control,
    )
  ).table.columns[0];

test.skipIf(!HAS_PYTHON)("Python reads a new cell as Tabfit does, or stops", async () => {
  const [cases, expected] = [[], []];
  for (const [training, read, refused] of CASES) {
    const trained = await columnOf(training);
    for (const cell of [...read, ...refused]) {
      cases.push([describeColumn(trained), trained.labels ?? [], cell]);
      const { values, labels } = await columnOf([cell], { schema: [schemaOf(trained)] });
      const label = trained.labels?.find((each) => each.toLowerCase() === labels[0].toLowerCase());
      expected.push([cell, refused.includes(cell) ? null : (label ?? values[0])]);
    }
  }
  const { stdout, stderr } = python(TEMPLATE, ["-c", SCRIPT], JSON.stringify(cases));
  expect(stderr).not.toContain("Traceback");
  expect(JSON.parse(stdout).map((value, at) => [cases[at][2], value])).toEqual(expected);
  expect(stderr).toContain("had times in -08:00 in training");
});
