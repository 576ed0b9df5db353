// Flags that several commands share, and the mapping from a setting to its flag.
import { type Command, InvalidArgumentError } from "commander";
import { checkSettings } from "../data/check-settings.ts";
import { InputError } from "../data/input-error.ts";
import { type ReadOptions, readOptionsSchema } from "../data/read-options.ts";
import { COLUMN_KINDS, DATE_ORDERS, type Notice } from "../data/table.ts";
import { writers } from "../data/writers/write-rows.ts";
import { quote } from "../format/index.ts";
import { formatChoices } from "./help-text.ts";

export function toNumber(text: string): number {
  if (text.trim() === "" || !Number.isFinite(Number(text)))
    throw new InvalidArgumentError("It must be a number.");
  return Number(text);
}

export function toWholeNumber(text: string): number {
  if (!/^\d+$/.test(text.trim())) throw new InvalidArgumentError("It must be a whole number.");
  return Number(text);
}

export function repeatable(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

export const commaList = (text: string): string[] => text.split(",").map((name) => name.trim());

export function addTableOutputFlag(command: Command): Command {
  const endings = formatChoices(writers.all().map(({ extension }) => extension));
  return command.requiredOption("--output <file>", `where to write; its ending chooses ${endings}`);
}

export function addPluginFlag(command: Command): Command {
  return command.option("--plugin <file>", "load a plug-in module (repeatable)", repeatable);
}

export function addReadFlags(command: Command): Command {
  return addPluginFlag(command)
    .optionsGroup("Reading (each is detected unless given):")
    .option("--format <name>", "the file's format; `tabfit info` lists them")
    .option("--encoding <name>", "such as utf-8, utf-16le or windows-1252")
    .option("--separator <text>", "the text between cells, or: tab, comma, semicolon, pipe, space")
    .option("--decimal <mark>", formatChoices(readOptionsSchema.shape.decimal.unwrap().options.map(quote)))
    .option("--header-row <n>", "the row with the column names, from 1; 0 for none", toWholeNumber)
    .option("--footer-rows <n>", "how many last rows are notes or totals", toWholeNumber)
    .option("--no-tidy", "keep subtotals, merged cells and a second header row as the file has them")
    .option("--sheet <name>", "a workbook's sheet, a database's table or an archive's file")
    .option("--query <sql>", "a read-only query, for an SQLite file")
    .option("--date-order <order>", formatChoices(DATE_ORDERS))
    .option(
      "--missing <markers>",
      "the markers of a missing value, separated by commas (repeatable)",
      repeatable,
    )
    .option("--kind <column=kind>", `one of ${COLUMN_KINDS.join(", ")} (repeatable)`, repeatable);
}

export type ReadFlags = Omit<ReadOptions, "kinds"> & { kind?: string[]; plugin?: string[] };

function parseKind(text: string): { column: string; kind: string } {
  const at = text.lastIndexOf("=");
  if (at < 1)
    throw new InputError(`--kind takes a column and its kind, such as zip=categorical, not ${quote(text)}.`);
  return { column: text.slice(0, at), kind: text.slice(at + 1) };
}

export function withoutUndefined(settings: object): Record<string, unknown> {
  return Object.fromEntries(Object.entries(settings).filter(([, value]) => value !== undefined));
}

/** The configuration's read options, overridden by the flags that were given. */
export function parseReadFlags(flags: ReadFlags, configured: ReadOptions = {}): ReadOptions {
  const { format, encoding, separator, decimal, headerRow, footerRows, sheet, query, dateOrder } = flags;
  const given = {
    ...{ format, encoding, separator, decimal, headerRow, footerRows, sheet, query, dateOrder },
    // Commander defaults a negated flag to true, which must not override the configuration.
    tidy: flags.tidy === false ? false : undefined,
    missing: flags.missing?.flatMap((markers) => markers.split(",")),
    kinds: flags.kind && [...(configured.kinds ?? []), ...flags.kind.map(parseKind)],
  };
  return checkSettings(readOptionsSchema, { ...configured, ...withoutUndefined(given) });
}

const IRREGULAR_FLAGS = new Map([
  ["kinds", "--kind"],
  ["tidy", "--no-tidy"],
  ["plugins", "--plugin"],
  ["features", "--feature"],
  ["preprocess", "--config"],
  ["pipelineGrid", "--config"],
  ["spaces", "--config"],
  ["testRead", "--config"],
  ["studies", "--config"],
]);

export function flagOf(setting: string): string {
  return (
    IRREGULAR_FLAGS.get(setting) ?? `--${setting.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`
  );
}

export function withFlagHint({ message, setting }: Pick<Notice, "message" | "setting">): string {
  return setting === undefined ? message : `${message} (See ${flagOf(setting)}.)`;
}
