// What a model knows about a table, short of reciting it. These have no verdict: their answers are for reading.

import { mostFrequent } from "../../../../data/frequencies.ts";
import { percent } from "../../../../format/numbers.ts";
import { counted, quote } from "../../../../format/text.ts";
import { linesWithin, promptNumber } from "../../../../llm/prompts/prompt-text.ts";
import { deriveSeed } from "../../../../math/random.ts";
import { mean, standardDeviation } from "../../../../math/statistics.ts";
import type { CheckPlan, CheckSettings } from "../checks.ts";
import type { Excerpt } from "../excerpt.ts";
import { hitRate } from "../hit-rate.ts";
import { CSV, csvLine, parseRawRow } from "../raw-rows.ts";
import { buildCheckRequest, firstTokens, MAX_PREFIX_TOKENS, MAX_ROW_TOKENS } from "./prompts.ts";
import { unwrapReply } from "./replies.ts";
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
  return linesWithin(
    names.slice(0, MAX_COLUMNS),
    (name) => firstTokens(name.replace(/\s+/g, " "), NAME_TOKENS),
    MAX_ROW_TOKENS,
  );
}

const heading = (fileName: string): string => `File: ${firstTokens(fileName, NAME_TOKENS)}\n`;
const loosely = (name: string): string => name.toLowerCase().replace(/[\s\p{P}]/gu, "");
const numberIn = (cell: string): number =>
  cell ? Number(cell.replace(/^(-?\d+),(\d+)$/, "$1.$2")) : Number.NaN;
const isSame = (a: string, b: string): boolean => a === b || numberIn(a) === numberIn(b);

export function planNames(excerpt: Excerpt, settings: CheckSettings, fileName: string): CheckPlan {
  const names = leadingNames(excerpt);
  if (!excerpt.hasNames || names.length < 2) return skippedPlan("The file has no column names to complete.");
  const given = Math.ceil(names.length / 4);
  const cue = `${heading(fileName)}${csvLine(names.slice(0, given))},`;
  const rest = names.slice(given);
  return {
    requests: [buildCheckRequest("names", cue, MAX_ROW_TOKENS, settings)],
    conclude([reply]) {
      const { cells } = parseRawRow(unwrapReply(reply, settings), 0, CSV);
      const answer = cells.slice(cells[0] === names[0] ? given : 0).slice(0, rest.length);
      const offered = new Set(answer.map(loosely));
      const right = rest.filter((name) => offered.has(loosely(name))).length;
      return {
        summary: `It gave ${right} of the next ${counted(rest.length, "name")}.`,
        remarks: ["Case and punctuation aside. Numbered or obvious names can be guessed."],
        trials: [scoreAnswer(cue, csvLine(rest), csvLine(answer))],
      };
    },
  };
}

export function planTitle(
  { preamble, stretches, isRaw, hasNames, names }: Excerpt,
  settings: CheckSettings,
): CheckPlan {
  // A title or a comment above the header would give the name away.
  const header = !hasNames
    ? []
    : [isRaw && !/@data/i.test(preamble) ? (preamble.trimEnd().split("\n").at(-1) ?? "") : csvLine(names)];
  const lines = [...header, ...stretches[0].slice(0, TITLE_ROWS).map(({ text }) => text)];
  const rows = lines
    .map((line) => firstTokens(line, Math.floor(MAX_PREFIX_TOKENS / lines.length) - 10))
    .join("\n");
  const cue = settings.style === "chat" ? rows : `${rows}\n\nThe rows above are from the data set known as`;
  return {
    requests: [buildCheckRequest("title", cue, NAME_TOKENS, settings)],
    conclude([reply]) {
      const [name] = unwrapReply(reply, settings).split("\n");
      return {
        summary: name ? `It answered ${quote(name)}.` : "It gave no name.",
        remarks: ["The file's name was not sent. Column names alone can suggest a plausible title."],
        trials: [],
      };
    },
  };
}

function describe(cells: string[], isNumeric: boolean): string {
  if (!isNumeric) {
    const value = mostFrequent(cells) ?? "";
    return `${quote(value)} (${percent(hitRate(cells.map((cell) => cell === value)))})`;
  }
  const numbers = cells.map(numberIn).filter(Number.isFinite);
  if (numbers.length === 0) return "No numbers";
  return numbers.length > 1
    ? `${promptNumber(mean(numbers))} ± ${promptNumber(standardDeviation(numbers))}`
    : promptNumber(numbers[0]);
}

/** Sets the model's rows beside the file's: column by column, and each against the real row most like it. */
function compare(names: string[], real: string[][], made: string[][]) {
  const nearest = made.map((cells) =>
    real
      .map((row) => ({ row, shared: cells.filter((cell, at) => isSame(cell, row[at])).length }))
      .reduce((best, each) => (each.shared > best.shared ? each : best)),
  );
  const rows = names.map((name, at) => {
    const [own, given] = [real, made].map((table) => table.map((cells) => cells[at]));
    const numbers = own.map(numberIn).filter(Number.isFinite);
    const isNumeric = numbers.length > 0.8 * own.filter(Boolean).length;
    const [least, most] = [Math.min(...numbers), Math.max(...numbers)];
    const fits = (cell: string): boolean =>
      (isNumeric && numberIn(cell) >= least && numberIn(cell) <= most) || own.includes(cell);
    return [name, describe(own, isNumeric), describe(given, isNumeric), percent(hitRate(given.map(fits)))];
  });
  return {
    shared: nearest.map(({ shared }) => shared),
    trials: made.map((cells, at) =>
      scoreAnswer("", firstTokens(csvLine(nearest[at].row), 2 * MAX_ROW_TOKENS), csvLine(cells)),
    ),
    comparison: { header: ["Column", "The file", "The model", "Within the file's values"], rows },
  };
}

function planRows(
  task: "typical" | "samples",
  excerpt: Excerpt,
  settings: CheckSettings,
  fileName: string,
): CheckPlan {
  const names = leadingNames(excerpt);
  const cue = `${heading(fileName)}${csvLine(names)}\n`;
  const real = excerpt.stretches.flat().map(({ cells }) => cells.slice(0, names.length));
  const isOne = task === "typical";
  const sampleRequest = (_: unknown, at: number) =>
    buildCheckRequest(
      task,
      cue,
      SAMPLE_TOKENS,
      { ...settings, seed: deriveSeed(settings.seed, task, at) },
      SAMPLE_TEMPERATURE,
    );
  return {
    requests: isOne
      ? [buildCheckRequest(task, cue, MAX_ROW_TOKENS, settings)]
      : Array.from({ length: SAMPLE_REQUESTS }, sampleRequest),
    conclude(replies) {
      const made = replies.flatMap((reply) =>
        unwrapReply(reply, settings)
          .split("\n")
          .map((line) => parseRawRow(line, 0, CSV).cells.slice(0, names.length))
          .filter(
            (cells) => cells.length === names.length && cells.some((cell, at) => cell && cell !== names[at]),
          )
          .slice(0, isOne ? 1 : SAMPLE_ROWS),
      );
      if (made.length === 0) {
        const remarks = [`It wrote ${quote(unwrapReply(replies[0], settings))}.`];
        return { summary: `It gave no row of ${counted(names.length, "cell")}.`, remarks, trials: [] };
      }
      const { shared, ...compared } = compare(names, real, made);
      const copies = shared.filter((count) => count === names.length).length;
      const summary = isOne
        ? `Its row shares ${shared[0]} of ${counted(names.length, "cell")} with the nearest real one.`
        : `${copies} of its ${counted(made.length, "row")} ${copies === 1 ? "is" : "are"} in the file. On average they share ${mean(shared).toFixed(1)} of ${counted(names.length, "cell")} with the nearest real one.`;
      const remarks = ["Numbers are given as mean ± deviation, and other columns by their commonest value."];
      if (!isOne)
        remarks.push(
          `It wrote ${counted(new Set(made.map(csvLine)).size, "different row")}. Where columns have few values, a row can be in the file by chance.`,
        );
      if (!excerpt.isWhole)
        remarks.push(`The comparison is with the ${counted(real.length, "row")} that were read.`);
      if (names.length < excerpt.names.length)
        remarks.push(`Only the first ${counted(names.length, "column")} were asked for.`);
      return { summary, remarks, ...compared };
    },
  };
}

export const planTypical = planRows.bind(undefined, "typical");
export const planSamples = planRows.bind(undefined, "samples");
