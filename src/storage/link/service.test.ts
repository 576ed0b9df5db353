import fc from "fast-check";
import { expect, test } from "vitest";
import { parseConfig } from "../../automl/config.ts";
import { writeLink } from "./format.ts";
import { LinkService } from "./service.ts";

const defaults = parseConfig({ target: "y" });
const read = (fragment: string) => new LinkService().read(fragment);
const linkOf = (json: string): string => `#/open/1/iris/${Buffer.from(json).toString("base64url")}`;

test("any setup comes back, less what is personal", () => {
  const name = fc.string({ unit: "grapheme" });
  fc.assert(
    fc.property(name, fc.array(name), fc.integer(), (target, drop, seed) => {
      const shared = parseConfig({ target, drop, seed, read: { kinds: [{ column: target, kind: "text" }] } });
      const link = writeLink("iris", { ...shared, jobs: 3, description: "mine", share: ["rows"] }, defaults);
      expect(link).toMatch(/^#[\w/-]+$/);
      const { sample, settings } = read(link);
      expect([sample, { ...defaults, ...settings }]).toEqual(["iris", shared]);
    }),
    { seed: 1, numRuns: 50 },
  );
});

test("a setup that would not open is not written", () => {
  expect(() => writeLink("iris", { ...defaults, drop: ["x".repeat(7000)] }, defaults)).toThrow("too long");
});

test.each([
  ["#/open/", "cut short"],
  ["#/open/1/iris", "cut short"],
  ["#/open/1/iris/%%%", "cut short"],
  [linkOf("null"), "cut short"],
  ["#/open/2/whatever", "newer Tabfit"],
  [`#/open/1/iris/${"A".repeat(8000)}`, "longer than"],
  [linkOf('{"target":"y","folds":1}'), "folds is not valid"],
  [linkOf('{"target":"y","llm":"openai:x"}'), 'no setting "llm"'],
  [linkOf('{"target":"y","share":["rows"]}'), 'may not set "share"'],
])("bad link %# is refused", (fragment, message) => {
  expect(() => read(fragment)).toThrow(message);
});
