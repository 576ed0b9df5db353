// Probes of what a model knows about a table, short of reciting it. They have no verdict: the user reads the answers.

import { mostFrequent } from "../../../../data/frequencies.ts";
import { counted, percent, quote } from "../../../../format/index.ts";
import { linesWithin, promptNumber } from "../../../../llm/prompts/prompt-text.ts";
import { maxBy } from "../../../../math/arrays.ts";
import { deriveSeed } from "../../../../math/random.ts";
import { mean, standardDeviation } from "../../../../math/statistics.ts";
import type { CheckPlan, CheckSettings } from "../checks.ts";
import type { Excerpt } from "../excerpt.ts";
import { hitRate } from "../hit-rate.ts";
import { CSV, csvLine, parseRawRow } from "../raw-rows.ts";
import { buildCheckRequest, firstTokens, MAX_PREFIX_TOKENS, MAX_ROW_TOKENS } from "./prompts.ts";
import { scoreAnswer, skippedPlan } from "./scoring.ts";

const MAX_COLUMNS = 40;
const NAME_TOKENS = 40;
const TITLE_ROWS = 5;
const SAMPLE_REQUESTS = 5;
const SAMPLE_ROWS = 5;
const SAMPLE_TOKENS = 700;
const SAMPLE_TEMPERATURE = 0.8;

/** The first columns, as many as fit. */
function leadingNames({ names }: Excerpt): string[] {
  const shorten = (name: string): string => firstTokens(name.replace(/\s+/g, " "), NAME_TOKENS);
  return linesWithin(names.slice(0, MAX_COLUMNS), shorten, MAX_ROW_TOKENS);
}

const heading = (fileName: string): string => `File: ${firstTokens(fileName, NAME_TOKENS)}\n`;
const normaliseName = (name: string): string => name.toLowerCase().replace(/[\s\p{P}]/gu, "");
const parseNumber = (cell: string): number =>
  cell ? Number(cell.replace(/^(-?\d+),(\d+)$/, "$1.$2")) : Number.NaN;
const isSame = (a: string, b: string): boolean => a === b || parseNumber(a) === parseNumber(b);

export function planNames(excerpt: Excerpt, settings: CheckSettings, fileName: string): CheckPlan {
  const names = leadingNames(excerpt);
  if (!excerpt.hasNames || names.length < 2) return skippedPlan("The file has no column names to complete.");
  const given = Math.ceil(names.length / 4);
  const prefix = `${heading(fileName)}${csvLine(names.slice(0, given))},`;
  const rest = names.slice(given);
  return {
    requests: [buildCheckRequest("names", prefix, MAX_ROW_TOKENS, settings)],
    scoreReplies([reply]) {
      const { cells } = parseRawRow(reply, 0, CSV);
      const answer = cells.slice(cells[0] === names[0] ? given : 0).slice(0, rest.length);
      const offered = new Set(answer.map(normaliseName));
      const correct = rest.filter((name) => offered.has(normaliseName(name))).length;
      return {
        summary: `It gave ${correct} of the next ${counted(rest.length, "name")}.`,
        remarks: ["Case and punctuation aside. Numbered or obvious names can be guessed."],
        answers: [scoreAnswer(prefix, csvLine(rest), csvLine(answer))],
      };
    },
  };
}

export function planTitle(excerpt: Excerpt, settings: CheckSettings): CheckPlan {
  const { preamble, blocks, isRaw, hasNames, names } = excerpt;
  // A title or a comment above the header would give the name away.
  const header = !hasNames
    ? []
    : [isRaw && !/@data/i.test(preamble) ? (preamble.trimEnd().split("\n").at(-1) ?? "") : csvLine(names)];
  const lines = [...header, ...blocks[0].slice(0, TITLE_ROWS).map(({ text }) => text)];
  const lineTokens = Math.floor(MAX_PREFIX_TOKENS / lines.length) - 10;
  const rows = lines.map((line) => firstTokens(line, lineTokens)).join("\n");
  const prefix =
    settings.style === "chat" ? rows : `${rows}\n\nThe rows above are from the data set known as`;
  return {
    requests: [buildCheckRequest("title", prefix, NAME_TOKENS, settings)],
    scoreReplies([reply]) {
      const [name] = reply.split("\n");
      return {
        summary: name ? `It answered ${quote(name)}.` : "It gave no name.",
        remarks: ["The file's name was not sent. Column names alone can suggest a plausible title."],
        answers: [],
      };
    },
  };
}

function describe(cells: string[], isNumeric: boolean): string {
  if (!isNumeric) {
    const value = mostFrequent(cells) ?? "";
    return `${quote(value)} (${percent(hitRate(cells.map((cell) => cell === value)))})`;
  }
  const numbers = cells.map(parseNumber).filter(Number.isFinite);
  if (numbers.length === 0) return "No numbers";
  return numbers.length > 1
    ? `${promptNumber(mean(numbers))} ± ${promptNumber(standardDeviation(numbers))}`
    : promptNumber(numbers[0]);
}

/** Compares the generated rows with the file's: column by column, and each with its nearest real row. */
function compare(names: string[], real: string[][], generated: string[][]) {
  const countShared = (a: string[], b: string[]): number =>
    a.filter((cell, at) => isSame(cell, b[at])).length;
  const nearest = generated.map((cells) => maxBy(real, (row) => countShared(cells, row)));
  const rows = names.map((name, at) => {
    const [actual, claimed] = [real, generated].map((table) => table.map((cells) => cells[at]));
    const numbers = actual.map(parseNumber).filter(Number.isFinite);
    const isNumeric = numbers.length > 0.8 * actual.filter(Boolean).length;
    const [min, max] = [Math.min(...numbers), Math.max(...numbers)];
    const fits = (cell: string): boolean =>
      (isNumeric && parseNumber(cell) >= min && parseNumber(cell) <= max) || actual.includes(cell);
    const withinValues = percent(hitRate(claimed.map(fits)));
    return [name, describe(actual, isNumeric), describe(claimed, isNumeric), withinValues];
  });
  return {
    shared: generated.map((cells, at) => countShared(cells, nearest[at])),
    answers: generated.map((cells, at) =>
      scoreAnswer("", firstTokens(csvLine(nearest[at]), 2 * MAX_ROW_TOKENS), csvLine(cells)),
    ),
    comparison: { header: ["Column", "The file", "The model", "Within the file's values"], rows },
  };
}

export function planRows(
  task: "typical" | "samples",
  excerpt: Excerpt,
  settings: CheckSettings,
  fileName: string,
): CheckPlan {
  const names = leadingNames(excerpt);
  const prefix = `${heading(fileName)}${csvLine(names)}\n`;
  const real = excerpt.blocks.flat().map(({ cells }) => cells.slice(0, names.length));
  const isSingle = task === "typical";
  const sampleRequest = (_: unknown, at: number) => {
    const seed = deriveSeed(settings.seed, task, at);
    return buildCheckRequest(task, prefix, SAMPLE_TOKENS, { ...settings, seed }, SAMPLE_TEMPERATURE);
  };
  return {
    requests: isSingle
      ? [buildCheckRequest(task, prefix, MAX_ROW_TOKENS, settings)]
      : Array.from({ length: SAMPLE_REQUESTS }, sampleRequest),
    scoreReplies(replies) {
      const generated = replies.flatMap((reply) =>
        reply
          .split("\n")
          .map((line) => parseRawRow(line, 0, CSV).cells.slice(0, names.length))
          .filter(
            (cells) => cells.length === names.length && cells.some((cell, at) => cell && cell !== names[at]),
          )
          .slice(0, isSingle ? 1 : SAMPLE_ROWS),
      );
      if (generated.length === 0) {
        const remarks = [`It wrote ${quote(replies[0])}.`];
        return { summary: `It gave no row of ${counted(names.length, "cell")}.`, remarks, answers: [] };
      }
      const { shared, ...compared } = compare(names, real, generated);
      const copies = shared.filter((count) => count === names.length).length;
      const summary = isSingle
        ? `Its row shares ${shared[0]} of ${counted(names.length, "cell")} with the nearest real one.`
        : `${copies} of its ${counted(generated.length, "row")} ${copies === 1 ? "is" : "are"} in the file. On average they share ${mean(shared).toFixed(1)} of ${counted(names.length, "cell")} with the nearest real one.`;
      const remarks = ["Numbers are given as mean ± deviation, and other columns by their commonest value."];
      if (!isSingle)
        remarks.push(
          `It wrote ${counted(new Set(generated.map(csvLine)).size, "different row")}. Where columns have few values, a row can be in the file by chance.`,
        );
      if (!excerpt.isWhole)
        remarks.push(`The comparison is with the ${counted(real.length, "row")} that were read.`);
      if (names.length < excerpt.names.length)
        remarks.push(`Only the first ${counted(names.length, "column")} were asked for.`);
      return { summary, remarks, ...compared };
    },
  };
}
