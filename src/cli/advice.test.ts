import { afterAll, expect, test } from "vitest";
import { shop } from "../automl/testing/tables.ts";
import { MOCK_TOKENS, mockError, startMockServer } from "../llm/testing/mock-server.ts";
import { workspace } from "./testing/tabfit.ts";

const { tabfit, json, write } = workspace();
write("shop.csv", shop(120));
const server = await startMockServer();
afterAll(server.close);
const RUN = [
  ..."run shop.csv --target churn --drop spend,tier --models DecisionTree --folds 2 --trials 3 --jobs 1".split(
    " ",
  ),
  ...["--llm", "custom:mock", "--llm-url", server.url],
];

test("--llm proposes the spaces and explains the run", async () => {
  const parameters = [{ name: "max_depth", type: "int", low: -3, high: 4 }];
  server.reply(
    JSON.stringify({ spaces: [{ model: "DecisionTree", parameters }] }),
    '{"summary":"It saves 4,321 dollars."}',
    '{"hypotheses":["Few rows."],"advice":["Get more."]}',
  );
  const { code, stdout } = await tabfit(...RUN, "--description", "Who will leave?", "--share", "labels");
  expect(code).toBe(0);
  for (const text of [
    'The job was to predict "churn"',
    `custom:mock: 3 calls, ${3 * (MOCK_TOKENS.prompt + MOCK_TOKENS.completion)} tokens`,
    "DecisionTree: the proposed space",
    "max_depth, clamped: -3 to 4 became 1 to 4",
    "It saves 4,321 dollars. [Not in the evidence: 4,321]",
    "1. Get more.",
  ])
    expect(stdout).toContain(text);
  expect(server.requests[0].prompt).toMatch(/"Who will leave\?".*"Yes"/s);
  expect(server.requests[0].prompt).not.toContain("basic");
});

test("a server that refuses costs the run nothing", async () => {
  server.reply(mockError(401, "Wrong key."));
  const { llm, best, warnings } = await json(...RUN);
  expect(llm).toMatchObject({
    provider: "custom",
    model: "mock",
    calls: 1,
    totalTokens: 0,
    fallbackUsed: true,
  });
  expect(best.model).toBe("DecisionTree");
  expect(warnings.join()).toContain("so the built-in one was used");
});
