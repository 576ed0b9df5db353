interface RepairedText {
  /** The text with every quoted cell well-formed, up to the cell that is still open, if there is one. */
  text: string;
  repaired: number;
  /** Where in `text` the first quote that never closes is. */
  unclosedAt?: number;
}

const escapeForPattern = (text: string): string => text.replace(/[.*+?^${}()|[\]\\]/g, "\\$&");
const quoted = (value: string): string => `"${value.replaceAll('"', '""')}"`;

/** The first quote from here on that is not doubled, or -1. */
function closingQuote(text: string, from: number): number {
  let at = text.indexOf('"', from);
  while (at >= 0 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
  return at;
}

/**
 * Rewrites cells whose quotes break the rules. papaparse would read on to the next quote that fits, and
 * swallow the rows between. The text is whole lines; unless it is `final`, a cell may close in the next.
 */
export function repairQuotes(text: string, separator: string, final: boolean): RepairedText {
  const mark = escapeForPattern(separator);
  const opening = new RegExp(`(?<=^|\\n|${mark}) *"`, "g");
  const cellEnd = new RegExp(` *(?:${mark}|\\r?\\n|$)`, "y");
  const closedOnItsLine = new RegExp(
    `((?:(?!${mark} *")[^\\n])*?)(?<!\\\\)"(?= *(?:${mark}|\\r?\\n|$))`,
    "y",
  );
  const unquoted = new RegExp(`(?:(?!${mark})[^\\r\\n])*`, "y");
  const matchAt = (pattern: RegExp, at: number) => {
    pattern.lastIndex = at;
    return pattern.exec(text);
  };

  const result: RepairedText = { text: "", repaired: 0 };
  let done = 0;
  for (let open = matchAt(opening, 0); open; open = matchAt(opening, done)) {
    const inside = open.index + open[0].length;
    const close = closingQuote(text, inside);
    if (close < 0 && !final) break;
    result.text += text.slice(done, open.index);
    if (close >= 0 && matchAt(cellEnd, close + 1)) {
      result.text += text.slice(inside - 1, close + 1);
      done = close + 1;
      continue;
    }
    result.repaired++;
    const closed = matchAt(closedOnItsLine, inside);
    const rest = closed?.[0] ?? matchAt(unquoted, inside)?.[0] ?? "";
    const lineEnd = text.indexOf("\n", inside);
    if (!closed && (close < 0 || (lineEnd >= 0 && close > lineEnd))) result.unclosedAt ??= result.text.length;
    result.text += quoted(closed ? closed[1].replace(/["\\]"/g, '"') : `"${rest}`);
    done = inside + rest.length;
  }
  result.text += text.slice(done);
  return result;
}
