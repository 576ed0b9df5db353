// Two models for the mock server: one that has memorised a file, and one that can only guess.
import type { MockRequest } from "../../../../llm/testing/mock-server.ts";

/** From the end of a request to the reply. */
export type MockModel = (prefix: string) => string;

export const served =
  (model: MockModel) =>
  ({ body }: MockRequest): string =>
    model(
      (body.prompt as string | undefined) ?? (body.messages as { content: string }[]).at(-1)?.content ?? "",
    );

const pairsIn = (line: string): string[][] => line.split(", ").map((pair) => pair.split(/ = ?/));

/** For a CSV file without quotes. */
export function memoriser(file: string): MockModel {
  const [names, ...rows] = file
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  return (prefix) => {
    if (prefix.endsWith(" =")) {
      const clues = pairsIn(prefix.split("\n").at(-1) ?? "");
      const [wanted] = clues.pop() ?? [];
      const row = rows.find((cells) => clues.every(([name, value]) => cells[names.indexOf(name)] === value));
      return row?.[names.indexOf(wanted)] ?? "";
    }
    const given = prefix.replace(/^File: .*\n/, "").replace(/\n\nThe rows above.*/, "");
    const from = file.indexOf(given) + given.length;
    return file.slice(from, from + 1500);
  };
}

function nextIn(cells: string[]): string {
  const [a, b, c] = cells.slice(-3);
  if (/^\d{4}-/.test(c)) return new Date(2 * Date.parse(c) - Date.parse(b)).toISOString().slice(0, 10);
  const [x, y, z] = [a, b, c].map((cell) => Number(/\d+$/.exec(cell)?.[0]));
  if (z !== y && z - y === y - x) return c.replace(/\d+$/, String(2 * z - y));
  const period = [2, 3, 4, 5].find((lag) => cells.every((cell, at) => at < lag || cell === cells[at - lag]));
  return cells.at(-(period ?? 1)) ?? "";
}

function guessCell(lines: string[]): string {
  const known = lines.map((line) => pairsIn(line).map(([, value]) => value));
  const clues = known.pop()?.slice(0, -1) ?? [];
  const numbers = (cells: string[]): number[] => cells.map(Number).filter(Number.isFinite);
  const ways = [
    (cells: string[]) => String(numbers(cells).reduce((a, b) => a + b, 0)),
    (cells: string[]) => String(numbers(cells).reduce((a, b) => a * b, 1)),
    (cells: string[]) => `${cells[0]}.${cells[1]}@example.org`,
  ];
  const way = ways.find((each) => known.every((cells) => each(cells.slice(0, -1)) === cells.at(-1)));
  return way?.(clues) ?? (known.find((cells) => cells[0] === clues[0]) ?? known[0]).at(-1) ?? "";
}

/** It counts on, follows cycles, finds formulas, and otherwise copies. */
export const guesser: MockModel = (prefix) => {
  const lines = prefix.trimEnd().split("\n");
  if (prefix.endsWith(" =")) return guessCell(lines);
  const rows = lines.map((line) => line.split(","));
  const last = lines[lines.length - 1];
  const next = (above: string[][]): string =>
    above.length < 4
      ? above[above.length - 1].join()
      : above[0].map((_, at) => nextIn(above.map((cells) => cells[at]))).join();
  if (rows[rows.length - 1].length === rows[0].length && rows.length > 8) return next(rows);
  if (rows.length < 2 || prefix.startsWith("File: ") || prefix.endsWith("known as")) return "Unknown";
  const whole = next(rows.slice(0, -1));
  return `${whole.slice(last.length)}\n${next([...rows.slice(0, -1), whole.split(",")])}`;
};
