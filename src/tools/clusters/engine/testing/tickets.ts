import { Random } from "../../../../math/random.ts";

export const THEMES = [
  ["refund", "charged", "invoice", "payment", "card", "twice"],
  ["parcel", "courier", "late", "tracking", "delivery", "address"],
  ["password", "login", "locked", "account", "reset", "email"],
];
const FILLERS = ["the", "my", "please", "help", "is", "and", "with", "today"];

/** Invented support tickets on three themes in turn, under a header. Nearly all on the first are escalated. */
export function ticketRows(count: number, seed = 1): (string | number)[][] {
  const random = new Random(seed);
  const pick = (words: string[]): string => words[random.below(words.length)];
  const rows = Array.from({ length: count }, (_, row) => {
    const words = (length: number): string =>
      Array.from({ length }, (_word, at) => pick(at % 3 === 2 ? FILLERS : THEMES[row % 3])).join(" ");
    const isEscalated = random.uniform() < (row % 3 === 0 ? 0.95 : 0.05);
    return [words(4), words(12), 1 + random.below(9), isEscalated ? "escalated" : "closed"];
  });
  return [["subject", "body", "items", "fate"], ...rows];
}
