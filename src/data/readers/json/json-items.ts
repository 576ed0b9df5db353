import { InputError } from "../../input-error.ts";
import { parseExactly } from "./parse-exactly.ts";

/** One value is parsed whole, as one string, so it cannot be as large as a file of many. */
const MAX_VALUE_MEGABYTES = 100;

const [NEWLINE, SPACE, QUOTE, COMMA, BACKSLASH] = [...'\n ",\\'].map((each) => each.charCodeAt(0));
const [OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = [..."[]{}"].map((each) => each.charCodeAt(0));
/** Outside the data, these start a comment or a Markdown fence, which is skipped to the end of its line. */
const COMMENT_STARTS = "/#`";

export interface JsonItems {
  items: unknown[];
  progress: number;
}

/** Cuts text, as it arrives, into the values at one depth of nesting, and parses each. */
class ItemSplitter {
  readonly #itemDepth: number;
  #depth = 0;
  #inString = false;
  #escaped = false;
  #inComment = false;
  #line = 1;
  /** The line on which the unfinished item starts; 0 between items. */
  #itemLine = 0;
  #unfinished = "";

  constructor(itemDepth: number) {
    this.#itemDepth = itemDepth;
  }

  push(text: string): unknown[] {
    const items: unknown[] = [];
    let start = 0;
    const finishItem = (end: number) => {
      if (this.#itemLine) items.push(parseExactly(this.#unfinished + text.slice(start, end), this.#itemLine));
      this.#unfinished = "";
      this.#itemLine = 0;
    };
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (this.#inString) {
        if (this.#escaped) this.#escaped = false;
        else if (code === BACKSLASH) this.#escaped = true;
        else if (code === QUOTE) this.#inString = false;
        else if (code === NEWLINE) throw this.#syntaxError("has a text with no closing quote");
        continue;
      }
      if (code === NEWLINE) {
        this.#line++;
        this.#inComment = false;
      }
      if (this.#depth === 0 && COMMENT_STARTS.includes(text[at])) this.#inComment = true;
      if (code <= SPACE || this.#inComment) continue;
      if (code === CLOSE_LIST || code === CLOSE_OBJECT) {
        this.#depth--;
        if (this.#depth < 0) throw this.#syntaxError("closes a bracket that was never opened");
        if (this.#depth <= this.#itemDepth) finishItem(this.#depth === this.#itemDepth ? at + 1 : at);
      } else if (code === COMMA && this.#depth <= this.#itemDepth) {
        finishItem(at);
      } else {
        if (this.#depth < this.#itemDepth && code !== OPEN_LIST)
          throw this.#syntaxError("goes on after the list has ended");
        if (this.#depth === this.#itemDepth && !this.#itemLine) {
          this.#itemLine = this.#line;
          start = at;
        }
        if (code === QUOTE) this.#inString = true;
        else if (code === OPEN_LIST || code === OPEN_OBJECT) this.#depth++;
      }
    }
    if (this.#itemLine) this.#unfinished += text.slice(start);
    if (this.#unfinished.length > MAX_VALUE_MEGABYTES * 2 ** 20) {
      throw new InputError(
        `The JSON value that starts on line ${this.#itemLine} is larger than ${MAX_VALUE_MEGABYTES} MB, the most Tabfit reads in one piece. Save the table as a list of records or as JSON Lines.`,
      );
    }
    return items;
  }

  end(): unknown[] {
    if (this.#depth > 0 || this.#inString) {
      throw new InputError(
        `The JSON value that starts on line ${this.#itemLine || 1} never ends, so the file is cut short or lacks a closing bracket. Download or save it again.`,
      );
    }
    return this.#itemLine ? [parseExactly(this.#unfinished, this.#itemLine)] : [];
  }

  #syntaxError(what: string): InputError {
    return new InputError(`Line ${this.#line} ${what}, so the file is not valid JSON. Correct that line.`);
  }
}

/** The elements of a top-level list (`itemDepth` 1), or top-level values one after another (0). */
export async function* jsonItems(
  chunks: AsyncIterable<{ text: string; progress: number }>,
  itemDepth: 0 | 1,
): AsyncIterable<JsonItems> {
  const splitter = new ItemSplitter(itemDepth);
  for await (const { text, progress } of chunks) yield { items: splitter.push(text), progress };
  yield { items: splitter.end(), progress: 1 };
}
