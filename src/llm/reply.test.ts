import fc from "fast-check";
import { expect, test } from "vitest";
import { z } from "zod";
import { parseReply } from "./reply.ts";

const schema = z.object({ ranges: z.array(z.object({ name: z.string(), high: z.number() })) });
const value = { ranges: [{ name: "a", high: 100 }] };
const json = JSON.stringify(value);

test.each([
  ["a fence", `Here you are:\n\`\`\`json\n${json}\n\`\`\`\nIt's {quite} good.`],
  ["reasoning that holds a draft", `<think>${json.replace("100", "99999")}</think>${json}`],
  ["reasoning opened by the template", `Hmm, { maybe "so.</think>\n${json}`],
  ["Python's spelling", "{'ranges': [{name: 'a', high: 100,},], // done\n 'sure': True}"],
  ["missing brackets", `\`\`\`json\n${json.slice(0, -3)}\n\`\`\``],
  ["brackets in the chatter", `See [1] and [the long note at the end of this reply, below]: ${json}`],
])("reads through %s", (_what, reply) => {
  expect(parseReply(schema, reply)).toEqual({ value });
});

test("keeps only the whole items of a reply that was cut off", () => {
  const start = '{"ranges": [{"name": "a", "high": 100}, {"name": "b]", "high": 10';
  expect(parseReply(schema, start, true)).toEqual({ value });
  expect(parseReply(schema, json.slice(0, -4), true)).toEqual({ error: expect.stringContaining("cut off") });
});

test.each([
  ['{"ranges": [{"name": "a", "high": "lots"}]}', "ranges[0].high: Invalid input: expected number"],
  [`<think>Perhaps ${json}`, "no JSON"],
  [" ", "empty"],
  ["[".repeat(50_000), "no JSON"],
  ["x".repeat(200_000), "too long"],
])("names the error (%#)", (reply, error) => {
  expect(parseReply(schema, reply)).toEqual({ error: expect.stringContaining(error) });
});

test("text inside the JSON comes through untouched", () => {
  const pieces = fc.constantFrom(
    "```",
    "}",
    "]",
    "{",
    '"',
    "\\",
    "\n",
    "<think>",
    "</think>",
    "é",
    "__proto__",
  );
  fc.assert(
    fc.property(fc.string({ unit: pieces }), fc.boolean(), (name, isWrapped) => {
      const sent = { ranges: [{ name, high: 1 }] };
      const text = JSON.stringify(sent);
      const reply = isWrapped ? `<think>Hm.</think>\n\`\`\`json\n${text}\n\`\`\`` : text;
      expect(parseReply(schema, reply)).toEqual({ value: sent });
    }),
    { seed: 1 },
  );
});
