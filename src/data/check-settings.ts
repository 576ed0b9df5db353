// Turns zod's validation issues into a message for the user.
import type { z } from "zod";
import { counted, quoteSome } from "../format/index.ts";
import { InputError } from "./input-error.ts";

const TYPE_WORDS = new Map([
  ["int", "a whole number"],
  ["number", "a number"],
  ["string", "text"],
  ["boolean", "true or false"],
  ["array", "a list"],
]);

/** For a failed union, the issue with the longest path: its branch is probably the one that was meant. */
function deepestIssue(issue: z.core.$ZodIssue): { path: PropertyKey[]; message: string } {
  if (issue.code !== "invalid_union" || issue.errors.length === 0) return issue;
  const inner = issue.errors
    .flat()
    .toSorted((a, b) => Number(a.code !== "unrecognized_keys") - Number(b.code !== "unrecognized_keys"));
  const closest = inner.map(deepestIssue).reduce((a, b) => (b.path.length > a.path.length ? b : a));
  return { path: [...issue.path, ...closest.path], message: closest.message };
}

/** Plain wording for the most common issues. The rest keep zod's message. */
function plainMessage(issue: z.core.$ZodRawIssue): string | undefined {
  const given = issue.input === undefined ? "" : `, not ${JSON.stringify(issue.input)}`;
  if (issue.code === "too_small" && issue.origin === "array")
    return `It needs at least ${counted(Number(issue.minimum), "entry", "entries")}`;
  if (issue.code === "too_small" && issue.origin === "number")
    return `It must be ${issue.inclusive ? "at least" : "above"} ${issue.minimum}${given}`;
  if (issue.code === "too_big" && issue.origin === "number")
    return `It must be ${issue.inclusive ? "at most" : "below"} ${issue.maximum}${given}`;
  if (issue.code === "invalid_value")
    return `It must be ${issue.values.map((value) => JSON.stringify(value)).join(" or ")}${given}`;
  if (issue.code === "unrecognized_keys") return `There is no setting ${quoteSome(issue.keys)}`;
  const expected = issue.code === "invalid_type" ? TYPE_WORDS.get(issue.expected) : undefined;
  return expected && `It must be ${expected}${given}`;
}

export function checkSettings<Schema extends z.ZodType>(schema: Schema, given: unknown): z.output<Schema> {
  const parsed = schema.safeParse(given, { error: plainMessage });
  if (parsed.success) return parsed.data;
  const { path, message } = deepestIssue(parsed.error.issues[0]);
  const where = path.length > 0 ? `The setting ${path.join(".")}` : "The configuration";
  throw new InputError(
    `${where} is not valid. ${message}.`,
    path.length > 0 ? String(path[path[0] === "read" ? 1 : 0]) : undefined,
  );
}
