import Papa from "papaparse";
import { expect, test } from "vitest";
import { csv, fileOf, runOn, SHOP_COLUMNS, shop, shopConfig } from "../../automl/testing/tables.ts";
import { predictSource, writePredictions } from "./predict.ts";

const LINEAR = { models: ["Ridge"], tune: false };

async function predicted(model, text, options) {
  const outcome = await predictSource(model, fileOf(text), options);
  const [names, ...rows] = Papa.parse((await (await writePredictions(outcome, "csv")).text()).trimEnd(), {
    delimiter: ",",
  }).data;
  return {
    names,
    rows,
    unseen: [...outcome.novelties],
    notices: outcome.notices.map(({ message }) => message),
  };
}

const { model: churn } = await runOn(shop(600), shopConfig("churn", LINEAR));

test("every input row and column comes out as it was, then the prediction and a probability a class", async () => {
  const { names, rows, notices } = await predicted(churn, shop(40, 2).replace("\n2,", "\n002,"));
  expect(names).toEqual([...SHOP_COLUMNS, "prediction", "probability_No", "probability_Yes"]);
  expect(rows.map((row) => row.slice(0, 8).join())).toEqual(
    shop(40, 2).replace("\n2,", "\n002,").trim().split("\n").slice(1),
  );
  expect(rows.map((row) => row[8])).toEqual(
    rows.map((row) => (Number(row[10]) > Number(row[9]) ? "Yes" : "No")),
  );
  expect(rows.filter((row) => row[8] === row[6]).length).toBeGreaterThan(32);
  expect(notices).toEqual([]);
});

test("columns match by name in any order and case, and labels in any case", async () => {
  const plain = await predicted(churn, "age,plan,city,joined\n60,pro,town 3,2024-01-01\n");
  const shuffled = await predicted(churn, "note;joined;City;plan;age\nhello;2024-01-01;town 3; PRO ;60\n");
  expect(shuffled.rows[0].slice(-3)).toEqual(plain.rows[0].slice(-3));
  expect(shuffled.notices).toEqual(['The column "City" is taken for "city".']);
});

test("missing columns are named", async () => {
  await expect(predicted(churn, "age,city\n60,town 3\n")).rejects.toThrow(
    'lacks 2 columns that the model needs: "plan", "joined"',
  );
});

test("an unseen category is predicted and flagged", async () => {
  const { rows, unseen, notices } = await predicted(
    churn,
    "age,plan,city,joined\n65,pro,town 3,2024-01-01\n65,ultra,Atlantis,2024-01-01\n",
  );
  expect([rows[1][4], unseen]).toEqual(["Yes", [0, 1]]);
  expect(notices).toEqual([
    expect.stringMatching(/"plan".*"ultra".*1 row \(2\)/),
    expect.stringMatching(/"city".*"Atlantis"/),
  ]);
});

test("values are read by the training kinds, whatever the new file alone suggests", async () => {
  const text = csv(["code", "day", "y"], 200, (random, row) => {
    const [code, day] = [random.below(3), 1 + (row % 28)];
    return [["007", "12", "A1"][code], `${String(day).padStart(2, "0")}/03/2024`, code * 100 + day];
  });
  const { model } = await runOn(text, { target: "y", models: ["LinearRegression"], tune: false });
  const { rows, notices } = await predicted(model, "code,day\n12,05/03/2024\n");
  expect([Number(rows[0][2]), notices]).toEqual([expect.closeTo(105, 2), []]);
});

test("only the rows with a blank target can be asked for", async () => {
  const text = shop(20, 2).replace(/^(3|17)(,.*,)(Yes|No)(,\w+)$/gm, "$1$2$4");
  const all = await predicted(churn, text);
  expect((await predicted(churn, text, { unlabelled: true })).rows).toEqual([all.rows[2], all.rows[16]]);
  await expect(predicted(churn, shop(5), { unlabelled: true })).rejects.toThrow("none to fill in");
});

test("awkward names are just names, and no text becomes a formula", async () => {
  const names = ["__proto__", "constructor", "prediction", "<b>x</b>", "toString"];
  const text = csv(names, 80, (random, row) => [
    -1 - (row % 7),
    row % 2 ? "__proto__" : "valueOf",
    random.below(9),
    "=1+1",
    row % 2 ? "=yes" : "$array",
  ]);
  const output = await predicted((await runOn(text, { target: "toString", ...LINEAR })).model, text);
  expect(output.names).toEqual([...names, "prediction_2", "probability_$array", "probability_=yes"]);
  expect([0, 3, 5].map((at) => output.rows[1][at])).toEqual(["-2", "'=1+1", "'=yes"]);
  expect(output.notices).toEqual([expect.stringContaining('the new one is "prediction_2"')]);
});
